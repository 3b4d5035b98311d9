/**
 * Curves that describe a pattern: K, L, G, F, J and the pair correlation with their envelopes, and
 * the periodogram.
 *
 * @serial exclude
 */
@NullMarked
package io.stipple.summary;

import org.jspecify.annotations.NullMarked;
