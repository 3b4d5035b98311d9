package io.stipple.compute.internal;

import io.stipple.ProgressListener;
import io.stipple.compute.Engine;
import io.stipple.geometry.internal.Points;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The engine of one machine. */
public final class LocalEngine implements Engine, Primitives {
  public LocalEngine(
      EngineSettings settings, ProgressListener progress, BooleanSupplier cancelled) {}

  @Override
  public List<String> warnings() {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}

  @Override
  public Computed<double[][]> productSums(List<Points> batch, ProductSpec spec) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Computed<List<RadialSums>> radialSums(List<Points> batch, RadialSpec spec) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Computed<List<FourierSums>> fourierSums(List<Points> batch, FourierSpec spec) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Computed<double[][]> nearestNeighbours(List<Points> batch, int count, boolean periodic) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Computed<double[][]> emptySpace(List<Points> batch, Points sites, boolean periodic) {
    throw new UnsupportedOperationException();
  }

  @Override
  public double[][] simulate(Replicates replicates, int count, int chunk) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Workers workers() {
    throw new UnsupportedOperationException();
  }
}
