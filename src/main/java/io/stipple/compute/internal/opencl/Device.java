package io.stipple.compute.internal.opencl;

import io.stipple.BackendException;

/** An open device. */
record Device(DeviceInfo info, Driver.Session session) {
  /** Builds the program, with smaller groups if the compiled kernel needs too many registers. */
  Program build(Program wanted) {
    Program program =
        wanted.withGroup(Math.min(wanted.group(), Integer.highestOneBit(info.maxGroup())));
    while (session.build(program) < program.group() && program.group() > 1) {
      program = program.withGroup(program.group() / 2);
    }
    return program;
  }

  void requireRoom(long bytes) {
    if (bytes > info.maxBufferBytes()) {
      throw new BackendException(
          "the OpenCL device "
              + info.name()
              + " has too little memory: the job needs a buffer of "
              + bytes
              + " bytes, and its limit is "
              + info.maxBufferBytes());
    }
  }
}
