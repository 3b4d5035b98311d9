/** The OpenCL back end. Not API. */
@NullMarked
package io.stipple.compute.internal.opencl;

import org.jspecify.annotations.NullMarked;
