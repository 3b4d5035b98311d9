/** Results as text, JSON and CSV, and files that are written whole or not at all. Not API. */
@NullMarked
package io.stipple.report.internal;

import org.jspecify.annotations.NullMarked;
