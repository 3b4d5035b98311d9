/** Which of a table's columns are the coordinates, and the points that their values make. */
@NullMarked
package io.stipple.io.internal.columns;

import org.jspecify.annotations.NullMarked;
