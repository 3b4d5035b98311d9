/** Judging whole curves. */
@NullMarked
package io.stipple.inference.internal.curves;

import org.jspecify.annotations.NullMarked;
