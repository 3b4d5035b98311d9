/** Putting the points that were read on a map and into their window. */
@NullMarked
package io.stipple.io.internal.placement;

import org.jspecify.annotations.NullMarked;
