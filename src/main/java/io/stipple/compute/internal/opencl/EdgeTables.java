package io.stipple.compute.internal.opencl;

import io.stipple.compute.internal.contract.DeclinedException;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSpec.EdgeWeight;
import io.stipple.compute.internal.index.KdTree;
import io.stipple.compute.internal.index.Outline;
import io.stipple.compute.internal.job.Workers;
import io.stipple.geometry.Window;
import io.stipple.internal.LibraryOption;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** What the edge weights need to know of each point. The device does the work for each pair. */
final class EdgeTables {
  private static final double NEVER = Double.NEGATIVE_INFINITY;
  private static final double ALWAYS = Double.POSITIVE_INFINITY;

  private final Forest forest;
  private final RadialSpec spec;
  private final int[] marks;
  private final double[] views;
  private final double[][] clear;
  private final DoubleStream.Builder arcs = DoubleStream.builder();
  private final double[] arcNumbers;
  private int arcCount;
  private int mostArcs;

  EdgeTables(Forest forest, RadialSpec spec, Workers workers) {
    this.forest = forest;
    this.spec = spec;
    Layout layout = forest.layout();
    boolean isotropic = spec.weight() == EdgeWeight.ISOTROPIC;
    marks = new int[isotropic || spec.weight() == EdgeWeight.BORDER ? layout.stride() : 0];
    views = new double[isotropic ? 2 * layout.stride() : 0];
    clear = new double[layout.patterns()][];
    Map<Window, Outline> outlines = new HashMap<>();
    for (int pattern = 0; pattern < clear.length; pattern++) {
      Window window = layout.pattern(pattern).window();
      clear[pattern] = new double[forest.tree(pattern).nodes()];
      describe(
          pattern,
          KdTree.ROOT,
          isotropic ? outlines.computeIfAbsent(window, Outline::new) : null,
          workers);
    }
    arcNumbers = arcs.build().toArray();
  }

  private double describe(int pattern, int node, @Nullable Outline outline, Workers workers) {
    KdTree tree = forest.tree(pattern);
    double least =
        spec.exponents().length > 0 || spec.weight() == EdgeWeight.TRANSLATION ? NEVER : ALWAYS;
    if (!tree.isLeaf(node)) {
      least =
          Math.min(
              describe(pattern, 2 * node, outline, workers),
              describe(pattern, 2 * node + 1, outline, workers));
    } else if (marks.length > 0) {
      workers.checkCancelled();
      double[] point = new double[tree.columns().length];
      for (int i = tree.start(node); i < tree.end(node); i++) {
        for (int axis = 0; axis < point.length; axis++) {
          point[axis] = tree.columns()[axis][i];
        }
        int at = forest.layout().start(pattern) + i;
        least =
            Math.min(
                least,
                outline == null ? markBorder(pattern, at, point) : listArcs(outline, at, point));
      }
    }
    clear[pattern][node] = least;
    return least;
  }

  private double markBorder(int pattern, int at, double[] point) {
    marks[at] = spec.radiiUpTo(forest.layout().pattern(pattern).window().boundaryDistance(point));
    return marks[at] == spec.radii().length ? ALWAYS : NEVER;
  }

  private double listArcs(Outline outline, int at, double[] point) {
    Outline.View view = outline.from(point[0], point[1], spec.reach());
    for (Outline.Arc arc : view.arcs()) {
      arcs.add(arc.height() * forest.scale()).add(arc.from()).add(arc.to()).add(arc.sign());
    }
    arcCount += view.arcs().size();
    // They are held twice on the host, at four doubles each.
    if (arcCount > Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 256)) {
      throw new DeclinedException(
          "the window has too many edges near the points for isotropic weights on a device: use "
              + LibraryOption.VECTOR_BACKEND);
    }
    mostArcs = Math.max(mostArcs, view.arcs().size());
    marks[at + 1] = arcCount;
    views[2 * at] = Math.pow(view.clearance() * forest.scale(), 2);
    views[2 * at + 1] = view.angle();
    return view.clearance() * view.clearance();
  }

  /** The squared distance up to which no point of a node has a weight or a power to sum. */
  double clear(int pattern, int node) {
    return clear[pattern][node];
  }

  /** By point: the first radius that passes the boundary, or where its arcs start. */
  int[] marks() {
    return marks;
  }

  /** By point: its squared clearance, and its angle. */
  double[] views() {
    return views;
  }

  double[] arcs() {
    return arcNumbers;
  }

  int mostArcs() {
    return mostArcs;
  }
}
