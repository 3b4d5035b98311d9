package io.stipple.compute.internal.engine;

import io.stipple.BackendException;
import io.stipple.InvalidInputException;
import io.stipple.compute.Precision;
import io.stipple.compute.internal.contract.Backend;
import io.stipple.compute.internal.contract.BackendProvider;
import io.stipple.compute.internal.contract.DeclinedException;
import io.stipple.compute.internal.contract.EngineSettings;
import io.stipple.compute.internal.cpu.CpuBackend;
import io.stipple.compute.internal.cpu.ScalarProvider;
import io.stipple.compute.internal.cpu.VectorProvider;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An engine's back ends: which are open, and what happens when one fails. */
final class Hardware implements AutoCloseable {
  private static final String AUTO = "auto";

  private final EngineSettings settings;
  private final List<BackendProvider> providers;
  private final Set<String> warnings = new CopyOnWriteArraySet<>();
  private final @Nullable Backend named;
  private final CpuBackend cpu;

  private volatile boolean closed;
  private volatile boolean acceleratorFailed;
  private boolean acceleratorSought;
  private @Nullable Backend accelerator;

  Hardware(EngineSettings settings, List<BackendProvider> providers) {
    this.settings = settings;
    this.providers = providers;
    boolean needsDevice = !settings.devices().isEmpty() || settings.precision() == Precision.SINGLE;
    String name = settings.backend().equals(AUTO) && needsDevice ? "opencl" : settings.backend();
    named = name.equals(AUTO) ? null : provider(name).open(settings);
    cpu = named instanceof CpuBackend chosen ? chosen : fastestCpu();
    if (needsDevice && named instanceof CpuBackend) {
      throw new InvalidInputException(
          "devices and single precision belong to the opencl back end, not to " + name);
    }
  }

  private BackendProvider provider(String name) {
    for (BackendProvider provider : providers) {
      if (provider.name().equals(name)) {
        return provider;
      }
    }
    throw new InvalidInputException(
        "there is no back end named '"
            + name
            + "': choose from auto, "
            + providers.stream().map(BackendProvider::name).collect(Collectors.joining(", ")));
  }

  private CpuBackend fastestCpu() {
    try {
      return new VectorProvider().open(settings);
    } catch (BackendException e) {
      warnings.add("using the slower scalar back end, because " + e.getMessage());
      return new ScalarProvider().open(settings);
    }
  }

  Planner.Target kind() {
    if (named != null && named != cpu) {
      return Planner.Target.DEVICE;
    }
    return cpu.isVector() ? Planner.Target.VECTOR : Planner.Target.SCALAR;
  }

  /** The CPU, for work that no device does. */
  CpuBackend host(String work) {
    requireOpen();
    if (kind() == Planner.Target.DEVICE) {
      warnings.add(work + " has no device kernel, so it ran on the CPU");
    }
    return cpu;
  }

  /** Runs a job on the named back end, or else on an accelerator if it is large and one works. */
  <T> T run(boolean large, Function<Backend, T> job) {
    requireOpen();
    if (named != null) {
      try {
        return job.apply(named);
      } catch (DeclinedException e) {
        throw new BackendException(String.valueOf(e.getMessage()), e);
      }
    }
    if (large && !acceleratorFailed) {
      try {
        Backend device = accelerator();
        if (device != null) {
          return job.apply(device);
        }
      } catch (DeclinedException e) {
        return job.apply(cpu);
      } catch (BackendException e) {
        giveUpAccelerator(e);
      }
    }
    return job.apply(cpu);
  }

  private synchronized @Nullable Backend accelerator() {
    requireOpen();
    if (!acceleratorSought) {
      acceleratorSought = true;
      for (int i = 0; i < providers.size() && accelerator == null; i++) {
        accelerator = providers.get(i).accelerator(settings).orElse(null);
      }
    }
    return accelerator;
  }

  private synchronized void giveUpAccelerator(BackendException cause) {
    if (!acceleratorFailed) {
      acceleratorFailed = true;
      warnings.add("using the CPU and no GPU, because " + cause.getMessage());
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the engine is closed");
    }
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (named != null) {
      named.close();
    }
    if (accelerator != null) {
      accelerator.close();
    }
  }
}
