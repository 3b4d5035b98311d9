/**
 * Fourier sums through a grid: the kernel that spreads the points, and the transform that undoes
 * it.
 */
@NullMarked
package io.stipple.compute.internal.waves;

import org.jspecify.annotations.NullMarked;
