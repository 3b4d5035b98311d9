/** Exact product-kernel sums in O(n log n), by sorting and sweeping. Not API. */
@NullMarked
package io.stipple.compute.internal.sweep;

import org.jspecify.annotations.NullMarked;
