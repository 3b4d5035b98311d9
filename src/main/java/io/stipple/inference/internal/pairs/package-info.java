/** Counts of close pairs, sums over them, and their null laws. */
@NullMarked
package io.stipple.inference.internal.pairs;

import org.jspecify.annotations.NullMarked;
