/** Bytes to characters and numbers, with the limits and the messages that all readers share. */
@NullMarked
package io.stipple.io.internal.text;

import org.jspecify.annotations.NullMarked;
