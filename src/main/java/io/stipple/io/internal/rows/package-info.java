/** The points of a file while it is being read, whatever its format. */
@NullMarked
package io.stipple.io.internal.rows;

import org.jspecify.annotations.NullMarked;
