/**
 * Probability laws that are useful beyond stipple's own tests.
 *
 * @serial exclude
 */
@NullMarked
package io.stipple.numeric;

import org.jspecify.annotations.NullMarked;
