/** Ratios of two periodograms. */
@NullMarked
package io.stipple.inference.internal.spectral;

import org.jspecify.annotations.NullMarked;
