/** How summary functions are estimated and ranked. Not supported API. */
@NullMarked
package io.stipple.summary.internal;

import org.jspecify.annotations.NullMarked;
