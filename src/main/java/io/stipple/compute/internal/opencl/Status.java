package io.stipple.compute.internal.opencl;

import io.stipple.BackendException;
import java.util.function.Function;
import org.jocl.CL;

/** Turns OpenCL's status codes into exceptions. JOCL can too, but only for the whole JVM. */
final class Status {
  private Status() {}

  static void check(int status, String doing) {
    if (status != CL.CL_SUCCESS) {
      throw failure(status, doing);
    }
  }

  /** The result of a call that reports its status through an array. */
  static <T> T checked(String doing, Function<int[], T> call) {
    int[] status = new int[1];
    T result = call.apply(status);
    check(status[0], doing);
    return result;
  }

  static BackendException failure(int status, String doing) {
    String cause =
        switch (status) {
          case CL.CL_MEM_OBJECT_ALLOCATION_FAILURE,
              CL.CL_OUT_OF_HOST_MEMORY,
              CL.CL_INVALID_BUFFER_SIZE ->
              "the OpenCL device ran out of memory";
          case CL.CL_OUT_OF_RESOURCES, CL.CL_DEVICE_NOT_AVAILABLE, CL.CL_INVALID_COMMAND_QUEUE ->
              "the OpenCL device was lost, or ran out of resources,";
          default -> "OpenCL failed";
        };
    return new BackendException(
        cause + " while " + doing + " (" + CL.stringFor_errorCode(status) + ")");
  }
}
