/** Point patterns and the windows that they were observed in. */
@NullMarked
package io.stipple.geometry;

import org.jspecify.annotations.NullMarked;
