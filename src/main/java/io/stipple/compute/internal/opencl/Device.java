package io.stipple.compute.internal.opencl;

import io.stipple.BackendException;
import io.stipple.compute.internal.job.Workers;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** An open device, with what it keeps from one job to the next. For one thread at a time. */
final class Device {
  private final DeviceInfo info;
  private final Driver.Session session;
  private final Map<Driver.Buffer, Long> capacities = new HashMap<>();
  private final Set<Program> trusted = new HashSet<>();

  Device(DeviceInfo info, Driver.Session session) {
    this.info = info;
    this.session = session;
  }

  DeviceInfo info() {
    return info;
  }

  Driver.Session session() {
    return session;
  }

  /**
   * Builds the program, with smaller groups if the compiled kernel needs too many registers, and
   * has it pass its self-test before its first use.
   */
  Program ready(Program wanted, Workers workers) {
    Program program =
        wanted.withGroup(Math.min(wanted.group(), Integer.highestOneBit(info.maxGroup())));
    while (session.build(program) < program.group() && program.group() > 1) {
      program = program.withGroup(program.group() / 2);
    }
    if (!trusted.contains(program)) {
      Workers.unreported(new SelfTest(this, program, workers)::pass);
      trusted.add(program);
    }
    return program;
  }

  /** A buffer gets room to spare, since the chunks of a job differ a little in size. */
  void reserve(Driver.Buffer buffer, long bytes) {
    if (bytes > info.maxBufferBytes()) {
      throw new BackendException(
          "the OpenCL device "
              + info.name()
              + " has too little memory: the job needs a buffer of "
              + bytes
              + " bytes, and its limit is "
              + info.maxBufferBytes());
    }
    if (bytes > capacities.getOrDefault(buffer, -1L)) {
      long capacity = Math.min(info.maxBufferBytes(), bytes + bytes / 4);
      capacities.remove(buffer);
      session.allocate(buffer, capacity);
      capacities.put(buffer, capacity);
    }
  }

  void write(Driver.Buffer buffer, Object array) {
    reserve(buffer, Reals.bytes(array));
    session.write(buffer, array);
  }
}
