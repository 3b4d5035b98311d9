/** Rounded coordinates: finding their grid, drawing on it, and undoing it. */
@NullMarked
package io.stipple.simulate.internal.grid;

import org.jspecify.annotations.NullMarked;
