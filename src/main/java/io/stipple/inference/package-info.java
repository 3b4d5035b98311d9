/**
 * Tests of complete spatial randomness, and their results.
 *
 * @serial exclude
 */
@NullMarked
package io.stipple.inference;

import org.jspecify.annotations.NullMarked;
