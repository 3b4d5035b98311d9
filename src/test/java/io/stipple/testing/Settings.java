package io.stipple.testing;

import io.stipple.geometry.Window;
import io.stipple.geometry.internal.PointLaw;
import io.stipple.inference.TestOptions;
import io.stipple.inference.internal.plan.Setting;
import io.stipple.simulate.internal.IndependentPatterns;

/** What a test is planned for. */
public final class Settings {
  private Settings() {}

  /** n uniform points in a window, none of which is drawn. */
  public static Setting uniform(Window window, int n, TestOptions options) {
    return new Setting(new IndependentPatterns(PointLaw.uniform(window), n), options);
  }
}
