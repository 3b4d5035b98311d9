/** Samplers behind the point processes. Not API. */
@NullMarked
package io.stipple.simulate.internal;

import org.jspecify.annotations.NullMarked;
