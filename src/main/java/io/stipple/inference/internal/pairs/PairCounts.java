package io.stipple.inference.internal.pairs;

import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSums;
import io.stipple.geometry.internal.Points;
import io.stipple.numeric.internal.RandomStreams;
import io.stipple.simulate.internal.NullPatterns;
import io.stipple.simulate.internal.NullSimulation;
import io.stipple.simulate.internal.NullSimulation.Measure;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** Measures the number of pairs within each of some ascending radii. */
public record PairCounts(double[] radii) implements Measure {
  @Override
  public Computed<double[][]> measure(List<Points> batch, Primitives primitives) {
    return primitives
        .radialSums(batch, RadialSpec.counts(radii))
        .map(all -> all.stream().map(PairCounts::row).toArray(double[][]::new));
  }

  private static double[] row(RadialSums sums) {
    return Arrays.stream(sums.pairs()).asDoubleStream().toArray();
  }

  /**
   * A pattern's counts, followed by those of a Poisson pattern that it seeds. Replicates always
   * have the data's n, so this is how they come to stand for a null in which n varies too.
   */
  public record WithPoisson(PairCounts counts, double meanSize, NullPatterns nulls)
      implements Measure {
    @Override
    public Computed<double[][]> measure(List<Points> batch, Primitives primitives) {
      Computed<double[][]> measured = counts.measure(batch, primitives);
      double[][] rows = measured.value();

      int step = NullSimulation.batchSize((int) meanSize, batch.get(0).dimension());
      for (int from = 0; from < rows.length; from += step) {
        List<Points> seeds = batch.subList(from, Math.min(rows.length, from + step));
        List<Points> drawn = primitives.workers().map(seeds.size(), i -> draw(seeds.get(i)));
        double[][] poisson = counts.measure(drawn, primitives).value();
        for (int i = 0; i < poisson.length; i++) {
          int radii = poisson[i].length;
          rows[from + i] = Arrays.copyOf(rows[from + i], 2 * radii);
          System.arraycopy(poisson[i], 0, rows[from + i], radii, radii);
        }
      }
      return measured;
    }

    private Points draw(Points seed) {
      double[] x = seed.column(0);
      UniformRandomProvider random =
          RandomStreams.NULL_REPLICATES.stream(
              Double.doubleToLongBits(x[0]), Double.doubleToLongBits(x[1]));
      // One point has no pairs either.
      return nulls.draw(Math.max(1, PoissonSampler.of(random, meanSize).sample()), random);
    }
  }
}
