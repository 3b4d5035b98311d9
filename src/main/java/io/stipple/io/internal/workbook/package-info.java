/** Excel workbooks, whose sheets are read as tables. */
@NullMarked
package io.stipple.io.internal.workbook;

import org.jspecify.annotations.NullMarked;
