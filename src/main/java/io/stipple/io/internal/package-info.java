/** Reads points and windows from users' files. {@code PatternReader} is the way in. */
@NullMarked
package io.stipple.io.internal;

import org.jspecify.annotations.NullMarked;
