/** What a test is made of: a measure, and the parts that turn its numbers into p-values. */
@NullMarked
package io.stipple.inference.internal.plan;

import org.jspecify.annotations.NullMarked;
