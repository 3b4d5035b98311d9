package io.stipple.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import io.stipple.BackendException;
import io.stipple.compute.Algorithm;
import io.stipple.compute.Engine;
import io.stipple.compute.internal.opencl.Rig;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** Engines that tests share and never close, so that each OpenCL program is built once. */
public final class Engines {
  public static final List<String> BACKENDS = List.of("scalar", "vector", "opencl");

  private static final String GPU_SHAPED = "opencl, GPU-shaped";

  private static final Map<String, Engine> OPEN = new ConcurrentHashMap<>();

  private Engines() {}

  public static Engine auto() {
    return get("auto", Algorithm.AUTO);
  }

  /**
   * Skips the test if there is no OpenCL, unless -Dstipple.requireOpenCl=true makes that a failure.
   */
  public static Engine get(String backend, Algorithm algorithm) {
    try {
      return OPEN.computeIfAbsent(
          backend + algorithm,
          key ->
              backend.equals(GPU_SHAPED)
                  ? Rig.gpuShaped(algorithm)
                  : Engine.builder().backend(backend).algorithm(algorithm).build());
    } catch (BackendException e) {
      if (!backend.startsWith("opencl") || Boolean.getBoolean("stipple.requireOpenCl")) {
        throw e;
      }
      return abort("no OpenCL: " + e.getMessage());
    }
  }

  /** The back ends, and OpenCL again with the kernels that a GPU would get. */
  public static Stream<String> shapes() {
    return Stream.concat(BACKENDS.stream(), Stream.of(GPU_SHAPED));
  }

  /** Arguments (back end, algorithm) for every combination. */
  public static Stream<Arguments> all() {
    return withEachAlgorithm(BACKENDS.stream());
  }

  /** As {@link #all()}, for every shape. */
  public static Stream<Arguments> allShapes() {
    return withEachAlgorithm(shapes());
  }

  private static Stream<Arguments> withEachAlgorithm(Stream<String> backends) {
    return backends.flatMap(
        backend -> Stream.of(Algorithm.DIRECT, Algorithm.FAST).map(a -> Arguments.of(backend, a)));
  }

  /** Arguments (pattern name, back end, algorithm) for every combination. */
  public static Stream<Arguments> onBoxPatterns() {
    return Reference.BOX_PATTERNS.stream()
        .flatMap(name -> all().map(engine -> Arguments.of(name, engine.get()[0], engine.get()[1])));
  }
}
