/** The inner loops on the Vector API, loaded only where its module is present. Not API. */
@NullMarked
package io.stipple.compute.internal.vector;

import org.jspecify.annotations.NullMarked;
