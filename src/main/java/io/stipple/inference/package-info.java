/** Tests of complete spatial randomness, and their results. */
@NullMarked
package io.stipple.inference;

import org.jspecify.annotations.NullMarked;
