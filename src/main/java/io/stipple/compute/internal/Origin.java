package io.stipple.compute.internal;

import io.stipple.compute.Algorithm;
import io.stipple.compute.Precision;
import io.stipple.compute.Provenance;

/** The library's {@link Provenance}. */
public record Origin(
    String backend, Algorithm algorithm, String device, Precision precision, double relativeError)
    implements Provenance {

  /** For statistics that plain Java computes without any primitive. */
  public static final Origin HOST = cpu("scalar", Algorithm.DIRECT);

  /** A double-precision computation on the CPU. */
  public static Origin cpu(String backend, Algorithm algorithm) {
    return new Origin(backend, algorithm, "CPU", Precision.DOUBLE, 0);
  }
}
