/** Point processes: seeded random, clustered, regular and uneven patterns. */
@NullMarked
package io.stipple.simulate;

import org.jspecify.annotations.NullMarked;
