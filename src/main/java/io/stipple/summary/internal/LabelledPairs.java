package io.stipple.summary.internal;

import io.stipple.compute.internal.bins.RadiusBins;
import java.util.Arrays;

/**
 * Adds up pairs in the cells of a {@link PairKernel}, for many labellings at once. One AND says in
 * which of 64 labellings a pair joins the two types. A cell takes its pairs eight at a time: a
 * table holds the weight of each of their 256 subsets, so a labelling costs one look-up for all
 * eight.
 */
final class LabelledPairs implements PairWalk.Sink {
  private static final int GROUP = 8;

  private final double[] edges;
  private final int moments;
  private final RadiusBins bins;
  private final long[] from;
  private final long[] to;
  private final int words;
  private final LabelledSums sums;

  /** By bin, the pairs that wait for a full group: how many, their masks, weights and gaps. */
  private final int[] waiting;

  private final long[][] masks;
  private final double[] weights;
  private final double[] gaps;
  private final double[] subsets = new double[1 << GROUP];

  LabelledPairs(PairKernel kernel, RadiusBins bins, LabelMasks labels) {
    this.bins = bins;
    edges = kernel.edges();
    moments = kernel.moments();
    from = labels.from();
    to = labels.to();
    words = labels.words();
    sums = new LabelledSums(kernel.cells(), labels);
    waiting = new int[edges.length];
    masks = new long[edges.length][GROUP * words];
    weights = new double[GROUP * edges.length];
    gaps = new double[weights.length];
  }

  LabelledSums sums() {
    return sums;
  }

  /** Two types cannot share a place, so a pair joins them one way round at most. */
  @Override
  public void add(int centre, Neighbours found) {
    take(centre, found, 0, from == to ? 2 : 1, -1L);
  }

  @Override
  public void correct(int centre, Neighbours found, int firstBin) {
    take(centre, found, firstBin, 1, 0L);
  }

  private void take(int centre, Neighbours found, int firstBin, int times, long reversed) {
    int own = centre * words;
    for (int k = 0; k < found.count(); k++) {
      int bin = Math.max(firstBin, bins.of(found.squares()[k]));
      int other = found.positions()[k] * words;
      int slot = waiting[bin];
      long[] group = masks[bin];
      for (int w = 0, at = slot * words; w < words; w++) {
        group[at + w] =
            (from[own + w] & to[other + w]) | (reversed & to[own + w] & from[other + w]);
      }
      weights[GROUP * bin + slot] = times * found.weights()[k];
      if (moments > 1) {
        gaps[GROUP * bin + slot] = edges[bin] - Math.sqrt(found.squares()[k]);
      }
      if (++waiting[bin] == GROUP) {
        flush(bin);
      }
    }
  }

  @Override
  public void finish() {
    for (int bin = 0; bin < waiting.length; bin++) {
      if (waiting[bin] > 0) {
        Arrays.fill(masks[bin], waiting[bin] * words, GROUP * words, 0);
        flush(bin);
      }
    }
  }

  private void flush(int bin) {
    long[] group = masks[bin];
    exchange(group, 1, 0x5555555555555555L);
    exchange(group, 2, 0x3333333333333333L);
    exchange(group, 4, 0x0F0F0F0F0F0F0F0FL);
    for (int moment = 0; moment < moments; moment++) {
      for (int pair = 0; pair < GROUP; pair++) {
        double weight = weights[GROUP * bin + pair];
        for (int subset = 0, bit = 1 << pair; subset < bit; subset++) {
          subsets[bit + subset] = subsets[subset] + weight;
        }
        weights[GROUP * bin + pair] *= gaps[GROUP * bin + pair];
      }
      lookUp(group, sums.cell(bin * moments + moment));
    }
    waiting[bin] = 0;
  }

  /**
   * One of the three steps that transpose each 8 × 8 block of bits. After them, byte k of row b's
   * word says which of the eight pairs count in that word's labelling 8k + b.
   */
  private void exchange(long[] group, int shift, long lowBits) {
    for (int row = 0; row < GROUP; row = (row + shift + 1) & ~shift) {
      for (int low = row * words, high = low + shift * words, w = 0; w < words; w++) {
        long differences = ((group[low + w] >>> shift) ^ group[high + w]) & lowBits;
        group[high + w] ^= differences;
        group[low + w] ^= differences << shift;
      }
    }
  }

  private void lookUp(long[] group, double[] into) {
    double[] table = subsets;
    for (int row = 0; row < GROUP; row++) {
      for (int w = 0; w < words; w++) {
        long bytes = group[row * words + w];
        int at = w * Long.SIZE + row;
        for (int k = 0; k < Long.SIZE; k += Byte.SIZE) {
          into[at + k] += table[(int) (bytes >>> k) & 0xFF];
        }
      }
    }
  }
}
