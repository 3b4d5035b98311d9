/** Uncopied access to coordinates. Not API. */
@NullMarked
package io.stipple.geometry.internal;

import org.jspecify.annotations.NullMarked;
