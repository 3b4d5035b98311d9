/**
 * Every piece of advice about the data: the slips after which a verdict says nothing of the points.
 */
@NullMarked
package io.stipple.analysis.internal.advice;

import org.jspecify.annotations.NullMarked;
