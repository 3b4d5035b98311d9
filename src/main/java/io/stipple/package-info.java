/**
 * Exceptions and callbacks shared by the whole library. Packages named {@code internal} are not
 * API.
 */
@NullMarked
package io.stipple;

import org.jspecify.annotations.NullMarked;
