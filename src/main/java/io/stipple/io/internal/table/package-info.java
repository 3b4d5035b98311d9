/** Delimited text. */
@NullMarked
package io.stipple.io.internal.table;

import org.jspecify.annotations.NullMarked;
