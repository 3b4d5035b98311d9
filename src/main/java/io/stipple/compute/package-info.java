/**
 * The engine, which chooses and runs the hardware and the algorithm for each sum.
 *
 * @serial exclude
 */
@NullMarked
package io.stipple.compute;

import org.jspecify.annotations.NullMarked;
