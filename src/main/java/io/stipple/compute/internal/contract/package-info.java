/** What statistics may ask of hardware, and what a back end must answer. */
@NullMarked
package io.stipple.compute.internal.contract;

import org.jspecify.annotations.NullMarked;
