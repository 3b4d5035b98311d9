/** One piece of work: its threads, progress, cancellation and warnings. */
@NullMarked
package io.stipple.compute.internal.job;

import org.jspecify.annotations.NullMarked;
