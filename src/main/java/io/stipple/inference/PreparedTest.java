package io.stipple.inference;

import io.stipple.NotApplicableException;
import io.stipple.compute.Engine;
import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.Primitives;
import io.stipple.compute.internal.job.Job;
import io.stipple.geometry.internal.Points;
import io.stipple.inference.internal.plan.Judgement;
import io.stipple.inference.internal.plan.NullSample;
import io.stipple.inference.internal.plan.Part;
import io.stipple.inference.internal.plan.Setting;
import io.stipple.inference.internal.plan.TestPlan;
import io.stipple.simulate.internal.NullPatterns;
import io.stipple.simulate.internal.NullSimulation;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A plan with its null distribution, simulated once for any number of patterns. For one thread. */
final class PreparedTest {
  private final TestDescription description;
  private final NullPatterns nulls;
  private final TestOptions options;
  private final TestPlan plan;
  private final int replicates;
  private @Nullable NullSample sample;
  private List<String> sampleWarnings = List.of();

  PreparedTest(RandomnessTest test, NullPatterns nulls, TestOptions options) {
    int n = nulls.size();
    if (n < 2) {
      throw new NotApplicableException(
          "a test needs at least two points, but there " + (n == 1 ? "is 1" : "are 0"));
    }
    description = test.description();
    this.nulls = nulls;
    this.options = options;
    plan = test.plan(new Setting(nulls, options));
    int tails =
        plan.parts().stream().filter(Part::needsSimulation).mapToInt(Part::tails).max().orElse(0);
    replicates = tails == 0 ? 0 : options.replicatesFor(tails * plan.parts().size());
  }

  /** The size of the simulation, or 0 if every part has a formula. */
  int replicates() {
    return replicates;
  }

  List<Part> parts() {
    return plan.parts();
  }

  void check(Points points) {
    plan.check().accept(points);
  }

  /** Tests patterns that all have this null. */
  List<TestResult> run(List<Points> batch, Engine engine) {
    batch.forEach(this::check);
    Primitives primitives = Primitives.of(engine);
    NullSample simulated = sample(engine);
    List<TestResult> results = new ArrayList<>(batch.size());
    int step = NullSimulation.batchSize(nulls.size(), nulls.window().dimension());
    for (int from = 0; from < batch.size(); from += step) {
      List<Points> chunk = batch.subList(from, Math.min(batch.size(), from + step));
      Computed<double[][]> observed = plan.measure().measure(chunk, primitives);
      List<String> warnings = warnings(primitives.job());
      results.addAll(
          primitives.workers().map(chunk.size(), i -> judge(observed, i, simulated, warnings)));
    }
    return results;
  }

  private NullSample sample(Engine engine) {
    if (sample == null) {
      Primitives primitives = Primitives.of(engine);
      sample =
          replicates == 0
              ? NullSample.EMPTY
              : new NullSample(
                  NullSimulation.rows(
                      plan.measure(), nulls, replicates, options.seed(), primitives));
      sampleWarnings = primitives.job().warnings();
    }
    return sample;
  }

  private TestResult judge(
      Computed<double[][]> observed, int index, NullSample simulated, List<String> warnings) {
    List<PartResult> parts = new ArrayList<>();
    for (Part part : plan.parts()) {
      Judgement found = part.judge(observed.value()[index], simulated, observed.provenance());
      parts.add(new PartResult(found, observed.provenance()));
    }
    return new TestResult(description, nulls.hypothesis(), parts, options.alpha(), warnings);
  }

  private List<String> warnings(Job job) {
    Set<String> warnings = new LinkedHashSet<>(sampleWarnings);
    warnings.addAll(job.warnings());
    warnings.addAll(plan.warnings());
    plan.parts().forEach(part -> warnings.addAll(part.warnings()));
    return List.copyOf(warnings);
  }
}
