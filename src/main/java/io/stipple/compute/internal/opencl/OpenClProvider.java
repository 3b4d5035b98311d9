package io.stipple.compute.internal.opencl;

import io.stipple.InvalidInputException;
import io.stipple.NotApplicableException;
import io.stipple.compute.Precision;
import io.stipple.compute.internal.contract.Backend;
import io.stipple.compute.internal.contract.BackendProvider;
import io.stipple.compute.internal.contract.EngineSettings;
import io.stipple.internal.LibraryOption;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The OpenCL back end, and the choice of its devices. */
public final class OpenClProvider implements BackendProvider {
  private static final Comparator<DeviceInfo> BEST_LAST =
      Comparator.comparing(DeviceInfo::gpu)
          // A graphics card has doubles more often than the GPU inside a processor does.
          .thenComparing(DeviceInfo::doubles)
          .thenComparingInt(DeviceInfo::computeUnits);

  private final Supplier<Driver> driver;

  public OpenClProvider() {
    this(() -> new JoclDriver());
  }

  OpenClProvider(Supplier<Driver> driver) {
    this.driver = driver;
  }

  @Override
  public String name() {
    return OpenClBackend.NAME;
  }

  @Override
  public List<BackendProvider.Device> devices() {
    return driver.get().devices().stream()
        .map(
            info ->
                new BackendProvider.Device(
                    String.valueOf(info.index()), info.name(), info.details()))
        .toList();
  }

  @Override
  public Backend open(EngineSettings settings) {
    Driver opened = driver.get();
    List<DeviceInfo> all = opened.devices();
    List<DeviceInfo> chosen =
        settings.devices().isEmpty()
            ? List.of(Collections.max(all, BEST_LAST))
            : settings.devices().stream().map(wanted -> find(all, wanted)).toList();
    for (DeviceInfo device : chosen) {
      if (settings.precision() == Precision.DOUBLE && !device.doubles()) {
        throw new NotApplicableException(
            "the OpenCL device "
                + device.name()
                + " has no double precision: use "
                + LibraryOption.AUTO_PRECISION
                + " or "
                + LibraryOption.SINGLE_PRECISION);
      }
    }
    return new OpenClBackend(opened, chosen, settings.precision());
  }

  @Override
  public Optional<Backend> accelerator(EngineSettings settings) {
    Driver opened = driver.get();
    return opened.devices().stream()
        .filter(DeviceInfo::gpu)
        .max(BEST_LAST)
        .map(best -> new OpenClBackend(opened, List.of(best), settings.precision()));
  }

  private static DeviceInfo find(List<DeviceInfo> all, String wanted) {
    String text = wanted.strip().toLowerCase(Locale.ROOT);
    boolean isIndex = text.matches("[0-9]{1,2}");
    List<DeviceInfo> matches =
        all.stream()
            .filter(
                info ->
                    isIndex
                        ? info.index() == Integer.parseInt(text)
                        : info.name().toLowerCase(Locale.ROOT).contains(text))
            .toList();
    if (matches.size() != 1) {
      throw new InvalidInputException(
          (matches.isEmpty() ? "no OpenCL device matches '" : "several OpenCL devices match '")
              + wanted
              + "': choose from "
              + all.stream()
                  .map(info -> info.index() + " (" + info.name() + ")")
                  .collect(Collectors.joining(", ")));
    }
    return matches.get(0);
  }
}
