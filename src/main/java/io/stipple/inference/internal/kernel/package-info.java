/** The product-kernel statistics and their null laws. */
@NullMarked
package io.stipple.inference.internal.kernel;

import org.jspecify.annotations.NullMarked;
