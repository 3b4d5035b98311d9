/** The command line: arguments in, reports out. It holds no statistics, and is not API. */
@NullMarked
package io.stipple.cli;

import org.jspecify.annotations.NullMarked;
