/** Pair counts by type, and their law when the types are dealt to the places at random. */
@NullMarked
package io.stipple.inference.internal.types;

import org.jspecify.annotations.NullMarked;
