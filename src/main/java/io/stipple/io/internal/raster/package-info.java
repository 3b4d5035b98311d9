/** Masks and densities, from images and grids. */
@NullMarked
package io.stipple.io.internal.raster;

import org.jspecify.annotations.NullMarked;
