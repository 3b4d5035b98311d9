/**
 * What every program with command-line arguments shares: its streams, and the options of a test.
 */
@NullMarked
package io.stipple.frontend.internal;

import org.jspecify.annotations.NullMarked;
