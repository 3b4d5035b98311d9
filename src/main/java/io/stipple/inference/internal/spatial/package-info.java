/** The geometry behind the tests of gaps, depths, neighbours and quadrats. */
@NullMarked
package io.stipple.inference.internal.spatial;

import org.jspecify.annotations.NullMarked;
