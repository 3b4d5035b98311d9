/**
 * Exceptions and callbacks shared by the whole library. Packages named {@code internal} are not
 * API.
 *
 * @serial exclude
 */
@NullMarked
package io.stipple;

import org.jspecify.annotations.NullMarked;
