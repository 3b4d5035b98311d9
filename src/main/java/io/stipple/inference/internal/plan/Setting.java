package io.stipple.inference.internal.plan;

import io.stipple.NotApplicableException;
import io.stipple.geometry.Box;
import io.stipple.geometry.Window;
import io.stipple.geometry.internal.Region;
import io.stipple.inference.Calibration;
import io.stipple.inference.TestOptions;
import io.stipple.simulate.internal.NullPatterns;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that a test knows before it sees the points: their null, and the user's options. */
public record Setting(NullPatterns nulls, TestOptions options) {
  public Window window() {
    return nulls.window();
  }

  /** The number of points. */
  public int n() {
    return nulls.size();
  }

  /** The window, if the null is uniform points in a box. */
  public Optional<Box> uniformBox() {
    return nulls.vouchesForFormulas() ? Region.of(window()).box() : Optional.empty();
  }

  /** Why there is no {@link #uniformBox()}, to follow a test's name. */
  public String elsewhere() {
    return nulls.vouchesForFormulas()
        ? "in a " + Region.of(window()).kind() + " window"
        : "under the " + nulls.hypothesis().name() + " null";
  }

  /**
   * Whether a part that has a formula uses it.
   *
   * @param doubt why it may not hold the level here, such as "n is below 200", or null if it holds
   */
  public boolean usesFormula(@Nullable String doubt) {
    if (!nulls.vouchesForFormulas()) {
      hasNoFormula("this test " + elsewhere());
      return false;
    }
    Calibration calibration = options.calibration();
    return calibration == Calibration.ANALYTIC
        || (calibration == Calibration.AUTO && doubt == null);
  }

  /** Says that there is no formula, which is an error if the user asked for one. */
  public void hasNoFormula(String what) {
    if (options.calibration() == Calibration.ANALYTIC) {
      throw new NotApplicableException(
          "there is no analytic p-value for " + what + ": use calibration auto or monte-carlo");
    }
  }

  /** The warning, if any, on a formula that is used in spite of a doubt. */
  public static List<String> doubting(@Nullable String doubt) {
    return doubt == null
        ? List.of()
        : List.of("the analytic p-value may not hold its level: " + doubt);
  }
}
