/** The few small things that every layer uses. */
@NullMarked
package io.stipple.internal;

import org.jspecify.annotations.NullMarked;
