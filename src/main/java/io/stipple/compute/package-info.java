/** The engine, which chooses and runs the hardware and the algorithm for each sum. */
@NullMarked
package io.stipple.compute;

import org.jspecify.annotations.NullMarked;
