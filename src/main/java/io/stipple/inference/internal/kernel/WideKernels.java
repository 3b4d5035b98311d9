package io.stipple.inference.internal.kernel;

import io.stipple.inference.internal.kernel.AxisKernel.Spread;
import io.stipple.numeric.internal.PanelRule;
import java.util.function.DoubleUnaryOperator;

/** Moments of kernels that stay so close to 1 that their closed forms cancel. */
final class WideKernels {
  private static final PanelRule RULE = PanelRule.of(2);

  private WideKernels() {}

  /** For the kernel 1 − deficit(|s − t|). */
  static Spread spread(DoubleUnaryOperator deficit) {
    // The gap between two uniform points has density 2(1 − gap).
    double mean = RULE.integrate(gap -> 2 * (1 - gap) * deficit.applyAsDouble(gap));
    double kernelVariance =
        RULE.integrate(gap -> 2 * (1 - gap) * Math.pow(deficit.applyAsDouble(gap) - mean, 2));
    double meanVariance =
        RULE.integrate(
            s ->
                Math.pow(
                    RULE.integrate(deficit, 0, s) + RULE.integrate(deficit, 0, 1 - s) - mean, 2));
    return new Spread(mean, kernelVariance, meanVariance, 0, 0);
  }
}
