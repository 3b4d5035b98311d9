package io.stipple.spark;

import io.stipple.compute.internal.contract.Computed;
import io.stipple.compute.internal.contract.Primitives;
import java.io.Serializable;
import java.util.List;

/**
 * A sum over one pattern's pairs, in pieces that hold each pair once. The cut depends on the input
 * alone, so the total does not depend on the size of the cluster.
 */
interface SplitSum<T extends Serializable> extends Serializable {
  int pieces();

  Computed<T> piece(int index, Primitives primitives);

  T total(List<T> pieces);
}
