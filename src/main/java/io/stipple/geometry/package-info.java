/**
 * Point patterns and the windows that they were observed in.
 *
 * @serial exclude
 */
@NullMarked
package io.stipple.geometry;

import org.jspecify.annotations.NullMarked;
