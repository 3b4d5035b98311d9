/** Sorting squared distances by radius, which every back end does alike. */
@NullMarked
package io.stipple.compute.internal.bins;

import org.jspecify.annotations.NullMarked;
