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
import io.stipple.compute.internal.cpu.VectorModule;
import io.stipple.compute.internal.cpu.VectorProvider;
import io.stipple.compute.internal.job.Job;
import io.stipple.internal.Lazy;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An engine's back ends: which are open, and what happens when one fails. */
final class Hardware implements AutoCloseable {
  private static final String AUTO = "auto";

  private final EngineSettings settings;
  private final List<BackendProvider> providers;

  private final @Nullable Backend named;
  private final Lazy<CpuBackend> cpu;
  private final boolean startsCold;

  private volatile boolean closed;
  // Why the vector code, or the accelerator, is not used. Each job that it slows is told.
  private volatile @Nullable String vectorFallback;
  private volatile @Nullable String acceleratorFallback;
  private boolean acceleratorSought;
  private @Nullable Backend accelerator;

  Hardware(EngineSettings settings, List<BackendProvider> providers, Job opening) {
    this.settings = settings;
    this.providers = providers;
    boolean needsDevice = !settings.devices().isEmpty() || settings.precision() == Precision.SINGLE;
    String name = settings.backend().equals(AUTO) && needsDevice ? "opencl" : settings.backend();
    named = name.equals(AUTO) ? null : provider(name).open(settings);
    cpu = new Lazy<>(() -> named instanceof CpuBackend chosen ? chosen : fastestCpu());
    startsCold = named == null && VectorModule.loadsLate();
    if (needsDevice && named instanceof CpuBackend) {
      throw new InvalidInputException(
          "devices and single precision belong to the opencl back end, not to " + name);
    }
    if (!startsCold) {
      CpuBackend unused = cpuFor(opening);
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
      vectorFallback = "using the slower scalar back end, because " + e.getMessage();
      return new ScalarProvider().open(settings);
    }
  }

  /** Whether the vector code has yet to be loaded and compiled, and may be passed over. */
  boolean startsCold() {
    return startsCold;
  }

  Planner.Target kind() {
    if (isDevice()) {
      return Planner.Target.DEVICE;
    }
    return cpu.get().isVector() ? Planner.Target.VECTOR : Planner.Target.SCALAR;
  }

  private boolean isDevice() {
    return named != null && !(named instanceof CpuBackend);
  }

  /** The CPU, for work that no device does. */
  CpuBackend host(String work, Planner.Plan plan, Job job) {
    requireOpen();
    if (isDevice()) {
      job.warn(work + " has no device kernel, so it ran on the CPU");
    }
    return cpuFor(plan, job);
  }

  private CpuBackend cpuFor(Planner.Plan plan, Job job) {
    return plan.brief() ? ScalarProvider.backend() : cpuFor(job);
  }

  private CpuBackend cpuFor(Job job) {
    CpuBackend fastest = cpu.get();
    String fallback = vectorFallback;
    if (fallback != null) {
      job.warn(fallback);
    }
    return fastest;
  }

  /** Runs a sum on the named back end, or else on an accelerator if it is large and one works. */
  <T> T run(Planner.Plan plan, Job job, Function<Backend, T> sum) {
    boolean large = plan.large();
    requireOpen();
    if (named != null) {
      try {
        return sum.apply(named);
      } catch (DeclinedException e) {
        throw new BackendException(String.valueOf(e.getMessage()), e);
      }
    }
    if (large && acceleratorFallback == null) {
      try {
        Backend device = accelerator();
        if (device != null) {
          return sum.apply(device);
        }
      } catch (DeclinedException e) {
        return sum.apply(cpuFor(plan, job));
      } catch (BackendException e) {
        giveUpAccelerator(e);
      }
    }
    String fallback = acceleratorFallback;
    if (large && fallback != null) {
      job.warn(fallback);
    }
    return sum.apply(cpuFor(plan, job));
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
    if (acceleratorFallback == null) {
      acceleratorFallback = "using the CPU and no GPU, because " + cause.getMessage();
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the engine is closed");
    }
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
