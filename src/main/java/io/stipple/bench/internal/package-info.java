/** The check and the timing of every back end. Not API. */
@NullMarked
package io.stipple.bench.internal;

import org.jspecify.annotations.NullMarked;
