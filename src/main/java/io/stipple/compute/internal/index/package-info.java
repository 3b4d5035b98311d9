/** Spatial indexes, over points and over a window's edges. */
@NullMarked
package io.stipple.compute.internal.index;

import org.jspecify.annotations.NullMarked;
