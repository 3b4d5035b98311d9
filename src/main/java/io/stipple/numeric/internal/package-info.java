/** Numerical building blocks. Not API. */
@NullMarked
package io.stipple.numeric.internal;

import org.jspecify.annotations.NullMarked;
