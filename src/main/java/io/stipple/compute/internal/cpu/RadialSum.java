package io.stipple.compute.internal.cpu;

import io.stipple.compute.internal.bins.DistanceSlots;
import io.stipple.compute.internal.bins.RadialTally;
import io.stipple.compute.internal.bins.RadiusBins;
import io.stipple.compute.internal.contract.RadialSpec;
import io.stipple.compute.internal.contract.RadialSpec.EdgeWeight;
import io.stipple.compute.internal.contract.RadialSums;
import io.stipple.compute.internal.index.KdTree;
import io.stipple.compute.internal.index.Metric;
import io.stipple.compute.internal.index.Outline;
import io.stipple.compute.internal.job.Workers;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Shares out one radial sum over the nodes of a tree. One instance serves a whole batch. */
final class RadialSum {
  private static final int POINTS_PER_NODE = 1024;

  /** A task's tables would be much of the work on a pattern up to this size. */
  private static final int ONE_TASK = 4096;

  private static final int MAX_TASKS = 512;
  private static final int BINS_IN_MEMORY = 1 << 20;

  private final RadialSpec spec;
  private final RadiusBins bins;
  private final InnerLoops loops;
  private final Workers workers;
  private final Map<Window, Outline> outlines = new ConcurrentHashMap<>();
  private volatile @Nullable DistanceSlots slots;

  RadialSum(RadialSpec spec, InnerLoops loops, Workers workers) {
    this.spec = spec;
    this.loops = loops;
    this.workers = workers;
    bins = new RadiusBins(spec.radii());
  }

  RadialSums of(Points points, KdTree tree) {
    List<Share> shares = new ArrayList<>();
    divide(tree, KdTree.ROOT, shares);
    int affordable = BINS_IN_MEMORY / (bins.count() * (1 + spec.exponents().length));
    int tasks =
        points.size() <= ONE_TASK
            ? 1
            : Math.min(shares.size(), Math.max(16, Math.min(MAX_TASKS, affordable)));
    Metric metric = Metric.of(points, spec.periodic());
    RadialTally[] parts = new RadialTally[tasks];
    workers.forEach(
        "counting pairs",
        tasks,
        task -> {
          parts[task] = RadialTally.empty(spec);
          PairBlocks blocks =
              new PairBlocks(points, tree, spec, bins, this::slots, loops, parts[task]);
          NodePairs pairs = new NodePairs(tree, metric, bins, blocks, workers);
          for (int k = task; k < shares.size(); k += tasks) {
            Share share = shares.get(k);
            pairs.addRows(share.node, share.from, share.to);
            addEdgeWeights(points, tree, share, parts[task]);
          }
          blocks.finish();
        });
    return RadialTally.total(Arrays.asList(parts), spec);
  }

  /**
   * Made on first use, since a few small patterns never need them. A race only makes them twice.
   */
  private DistanceSlots slots() {
    DistanceSlots made = slots;
    if (made == null) {
      made = DistanceSlots.nearest(bins);
      slots = made;
    }
    return made;
  }

  /** A whole node, or some rows of an unsorted tree's only leaf. */
  private record Share(int node, int from, int to) {}

  private static void divide(KdTree tree, int node, List<Share> shares) {
    if (tree.size(node) <= POINTS_PER_NODE || tree.isLeaf(node)) {
      for (int from = tree.start(node); from < tree.end(node); from += POINTS_PER_NODE) {
        shares.add(new Share(node, from, Math.min(tree.end(node), from + POINTS_PER_NODE)));
      }
    } else {
      divide(tree, 2 * node, shares);
      divide(tree, 2 * node + 1, shares);
    }
  }

  private void addEdgeWeights(Points points, KdTree tree, Share share, RadialTally tally) {
    if (spec.weight() != EdgeWeight.ISOTROPIC && spec.weight() != EdgeWeight.BORDER) {
      return;
    }
    EdgeRows rows = new EdgeRows(points, tree, spec, bins, slots(), loops, tally.excess());
    Outline outline =
        spec.weight() == EdgeWeight.ISOTROPIC
            ? outlines.computeIfAbsent(points.window(), Outline::new)
            : null;
    for (int row = share.from; row < share.to; row++) {
      if (row % KdTree.LEAF_SIZE == 0) {
        workers.checkCancelled();
      }
      if (outline != null) {
        rows.addIsotropic(row, outline);
      } else {
        rows.addBorder(row);
      }
    }
  }
}
