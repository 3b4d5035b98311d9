/** A request in, a report out. Every default that the library leaves open is here. */
@NullMarked
package io.stipple.analysis.internal;

import org.jspecify.annotations.NullMarked;
