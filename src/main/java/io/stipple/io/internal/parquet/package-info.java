/** Parquet files, a page at a time. */
@NullMarked
package io.stipple.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
