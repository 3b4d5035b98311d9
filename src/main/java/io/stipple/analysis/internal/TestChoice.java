package io.stipple.analysis.internal;

import io.stipple.inference.RandomnessTest;
import io.stipple.inference.TestBattery;
import java.util.List;

/**
 * The tests that were asked for.
 *
 * @param whereApplicable whether one that does not apply is skipped, not refused
 */
public record TestChoice(List<RandomnessTest> tests, boolean whereApplicable) {
  public TestBattery battery() {
    TestBattery named = TestBattery.of(tests);
    return whereApplicable ? named.whereApplicable() : named;
  }
}
