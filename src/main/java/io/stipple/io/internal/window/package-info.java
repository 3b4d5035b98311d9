/** Windows as they are typed or stored. */
@NullMarked
package io.stipple.io.internal.window;

import org.jspecify.annotations.NullMarked;
