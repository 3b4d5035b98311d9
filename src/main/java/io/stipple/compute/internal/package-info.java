/** The primitives, the planner and the back-end service interface. Not API. */
@NullMarked
package io.stipple.compute.internal;

import org.jspecify.annotations.NullMarked;
