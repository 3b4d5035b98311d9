/** The CPU's tiling, trees and threading, and the scalar inner loops. Not API. */
@NullMarked
package io.stipple.compute.internal.cpu;

import org.jspecify.annotations.NullMarked;
