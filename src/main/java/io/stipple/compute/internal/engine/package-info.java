/** The engine of one machine: it chooses the algorithm and the back end for each sum. */
@NullMarked
package io.stipple.compute.internal.engine;

import org.jspecify.annotations.NullMarked;
