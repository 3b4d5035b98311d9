/**
 * Point processes: seeded random, clustered, regular and uneven patterns.
 *
 * @serial exclude
 */
@NullMarked
package io.stipple.simulate;

import org.jspecify.annotations.NullMarked;
