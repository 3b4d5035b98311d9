/** Reruns the simulation studies of the source papers, and compares them cell by cell. Not API. */
@NullMarked
package io.stipple.validation.internal;

import org.jspecify.annotations.NullMarked;
