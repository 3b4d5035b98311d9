package io.stipple.compute.internal.cpu;

import io.stipple.InvalidInputException;
import io.stipple.compute.internal.index.KdTree;
import io.stipple.compute.internal.index.Metric;
import io.stipple.compute.internal.job.Workers;
import io.stipple.geometry.internal.Points;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** Finds the few points of a tree that are nearest to a place. */
final class NearestSearch {
  private static final int QUERIES_PER_TASK = 2048;
  private static final int CHUNK = 256;

  private final KdTree tree;
  private final Metric metric;
  private final InnerLoops loops;
  private final double[] range = new double[2];
  private final double[] squares = new double[CHUNK + KdTree.PADDING];

  /** The least squared distances so far, ascending. */
  private final double[] best;

  private NearestSearch(KdTree tree, Metric metric, int count, InnerLoops loops) {
    this.tree = tree;
    this.metric = metric;
    this.loops = loops;
    best = new double[count];
  }

  static double[] neighbours(
      KdTree tree, Metric metric, int count, InnerLoops loops, Workers workers) {
    int n = tree.size(KdTree.ROOT);
    if ((long) n * count > Integer.MAX_VALUE - 8) {
      throw new InvalidInputException(
          count + " neighbours of " + n + " points are more than an array holds: ask for fewer");
    }
    double[] distances = new double[n * count];
    // The nearest of all is the point itself.
    NearestSearch model = new NearestSearch(tree, metric, count + 1, loops);
    model.answer(
        tree.columns(),
        n,
        workers,
        (best, position) -> {
          for (int k = 0; k < count; k++) {
            distances[tree.id(position) * count + k] = Math.sqrt(best[k + 1]);
          }
        });
    return distances;
  }

  static double[] fromSites(
      KdTree tree, Metric metric, Points sites, int count, InnerLoops loops, Workers workers) {
    double[] distances = new double[Math.multiplyExact(sites.size(), count)];
    new NearestSearch(tree, metric, count, loops)
        .answer(
            sites.columns(),
            sites.size(),
            workers,
            (best, site) -> {
              for (int k = 0; k < count; k++) {
                distances[site * count + k] = Math.sqrt(best[k]);
              }
            });
    return distances;
  }

  /** Runs the queries on a copy of this search for each task. */
  private void answer(
      double[][] places, int queries, Workers workers, ObjIntConsumer<double[]> answers) {
    workers.forEach(
        "finding nearest points",
        (queries + QUERIES_PER_TASK - 1) / QUERIES_PER_TASK,
        task -> {
          NearestSearch search = new NearestSearch(tree, metric, best.length, loops);
          int from = task * QUERIES_PER_TASK;
          for (int query = from; query < Math.min(queries, from + QUERIES_PER_TASK); query++) {
            if (query % KdTree.LEAF_SIZE == 0) {
              workers.checkCancelled();
            }
            Arrays.fill(search.best, Double.POSITIVE_INFINITY);
            search.descend(places, query, KdTree.ROOT);
            answers.accept(search.best, query);
          }
        });
  }

  private void descend(double[][] places, int query, int node) {
    if (tree.isLeaf(node)) {
      for (int from = tree.start(node); from < tree.end(node); from += CHUNK) {
        int to = Math.min(tree.end(node), from + CHUNK);
        loops.squaredDistances(metric, places, query, query + 1, tree.columns(), from, to, squares);
        keepLeast(to - from);
      }
      return;
    }
    metric.range(places, query, tree, 2 * node, range);
    double left = range[0];
    metric.range(places, query, tree, 2 * node + 1, range);
    double right = range[0];
    int nearer = left <= right ? 2 * node : 2 * node + 1;
    if (Math.min(left, right) < best[best.length - 1]) {
      descend(places, query, nearer);
    }
    if (Math.max(left, right) < best[best.length - 1]) {
      descend(places, query, nearer ^ 1);
    }
  }

  private void keepLeast(int count) {
    int last = best.length - 1;
    for (int i = 0; i < count; i++) {
      double squared = squares[i];
      if (squared < best[last]) {
        int slot = last;
        for (; slot > 0 && best[slot - 1] > squared; slot--) {
          best[slot] = best[slot - 1];
        }
        best[slot] = squared;
      }
    }
  }
}
