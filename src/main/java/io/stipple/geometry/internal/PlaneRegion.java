package io.stipple.geometry.internal;

import io.stipple.geometry.Box;
import io.stipple.geometry.PolygonWindow;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The area behind a {@link PolygonWindow}. Immutable, so threads may share one. */
public abstract class PlaneRegion implements Region {
  /** Below this share of the bounding box, drawing in the box and rejecting would be slow. */
  private static final double SPARSE = 0.05;

  /** Set when {@link PolygonWindow} loads, so that the supported API need not name this class. */
  private static volatile @Nullable Function<PolygonWindow, PlaneRegion> accessor;

  private final Box bounds;
  private final double area;
  private @Nullable PointSampler sampler;

  PlaneRegion(Box bounds, double area) {
    this.bounds = bounds;
    this.area = area;
  }

  public static void reachedBy(Function<PolygonWindow, PlaneRegion> field) {
    accessor = field;
  }

  static PlaneRegion behind(PolygonWindow window) {
    return Objects.requireNonNull(accessor).apply(window);
  }

  public final Box bounds() {
    return bounds;
  }

  public final double area() {
    return area;
  }

  /** Whether a point of the bounding box is inside, or on the boundary. */
  public abstract boolean contains(double x, double y);

  public abstract double boundaryDistance(double x, double y);

  /** Uniform points of a small area that holds this one. */
  abstract PointSampler tightSampler();

  @Override
  public final Optional<Box> box() {
    return Optional.empty();
  }

  @Override
  public final synchronized PointSampler sampler() {
    if (sampler == null) {
      PointSampler around =
          area < SPARSE * bounds.volume() ? tightSampler() : new BoxRegion(bounds);
      sampler =
          (random, point) -> {
            do {
              around.draw(random, point);
            } while (!(bounds.contains(point) && contains(point[0], point[1])));
          };
    }
    return sampler;
  }
}
