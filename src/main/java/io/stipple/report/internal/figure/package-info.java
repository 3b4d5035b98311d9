/** Pictures as SVG, and the page that holds them. Not API. */
@NullMarked
package io.stipple.report.internal.figure;

import org.jspecify.annotations.NullMarked;
