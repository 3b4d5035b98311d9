package io.stipple.compute.internal.contract;

import java.io.Serializable;
import java.util.List;

/**
 * Asks for Σ_i Σ_j Π_a k(u_ia, u_ja), with i = j included, for each kernel. u is a point mapped
 * from the window's bounding box to the unit cube.
 *
 * @param kernels summed in one pass
 * @param tolerance the relative error in a sum that cannot matter to the caller; 0 asks for doubles
 * @param rows only pairs whose lower index is below this count, so that one sum can be shared out
 */
public record ProductSpec(List<ProductKernel> kernels, double tolerance, int rows)
    implements Serializable {

  /** All pairs, in double precision. */
  public static ProductSpec of(List<? extends ProductKernel> kernels) {
    return new ProductSpec(List.copyOf(kernels), 0, Integer.MAX_VALUE);
  }

  /** The same sums, where this relative error would be harmless. */
  public ProductSpec withTolerance(double relativeError) {
    return new ProductSpec(kernels, relativeError, rows);
  }

  /** Only the pairs with a point among the first {@code count}. Always summed directly. */
  public ProductSpec withLeadingRows(int count) {
    return new ProductSpec(kernels, tolerance, count);
  }

  /** Whether every pair counts. */
  public boolean isWhole() {
    return rows == Integer.MAX_VALUE;
  }

  /** Whether every kernel {@link ProductKernel#factors}. */
  public boolean factors() {
    return kernels.stream().allMatch(ProductKernel::factors);
  }
}
