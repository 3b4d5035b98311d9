package io.stipple.compute.internal.cpu;

import io.stipple.BackendException;
import io.stipple.compute.internal.BackendProvider;
import io.stipple.compute.internal.EngineSettings;
import java.util.List;

/** The Vector API back end. Its loops are loaded by name, since their module may be absent. */
public final class VectorProvider implements BackendProvider {
  private static final String MODULE = "jdk.incubator.vector";

  @Override
  public String name() {
    return "vector";
  }

  @Override
  public List<Device> devices() {
    return List.of(CpuBackend.device(Double.SIZE * lanes().width() + "-bit vectors"));
  }

  @Override
  public CpuBackend open(EngineSettings settings) {
    return new CpuBackend(name(), lanes());
  }

  private static Lanes lanes() {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      throw new BackendException(
          "the Vector API is not enabled: start Java with --add-modules " + MODULE);
    }
    Lanes lanes;
    try {
      lanes =
          Class.forName("io.stipple.compute.internal.vector.VectorLanes")
              .asSubclass(Lanes.class)
              .getConstructor()
              .newInstance();
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new BackendException("this JVM's Vector API cannot be used: " + e, e);
    }
    if (lanes.width() < 2) {
      throw new BackendException("this JVM has no vector instructions for doubles on this CPU");
    }
    return lanes;
  }
}
