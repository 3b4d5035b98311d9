package io.stipple.numeric.internal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Eight-point Gauss–Legendre quadrature on equal panels of [0, 1]: exact to degree 15 on each. */
public record PanelRule(double[] nodes, double[] weights) {
  private static final GaussIntegrator PANEL = new GaussIntegratorFactory().legendre(8, 0, 1);

  public static PanelRule of(int panels) {
    int order = PANEL.getNumberOfPoints();
    double[] nodes = new double[panels * order];
    double[] weights = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      int panel = i / order;
      nodes[i] = (panel + PANEL.getPoint(i % order)) / panels;
      weights[i] = PANEL.getWeight(i % order) / panels;
    }
    return new PanelRule(nodes, weights);
  }

  /** The integral over [0, 1]. */
  public double integrate(DoubleUnaryOperator function) {
    return integrate(function, 0, 1);
  }

  public double integrate(DoubleUnaryOperator function, double from, double to) {
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      sum += weights[i] * function.applyAsDouble(from + (to - from) * nodes[i]);
    }
    return sum * (to - from);
  }
}
