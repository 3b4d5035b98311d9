package io.stipple.inference;

import static io.stipple.inference.FirstCoordinate.pattern;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import io.stipple.InvalidInputException;
import io.stipple.NotApplicableException;
import io.stipple.compute.Engine;
import io.stipple.geometry.PointPattern;
import io.stipple.testing.Engines;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TestBatteryTest {
  private static final TestOptions DEFAULTS = TestOptions.defaults();
  private static final TestBattery ANALYTIC = battery(false, false, false);

  private final Engine engine = Engines.auto();

  private static TestBattery battery(boolean... simulates) {
    RandomnessTest[] tests = new RandomnessTest[simulates.length];
    Arrays.setAll(tests, axis -> new FirstCoordinate(axis, simulates[axis]));
    return TestBattery.of(tests);
  }

  @Test
  void multipliesTheSmallestPValueByTheNumberOfTests() {
    CombinedResult result = ANALYTIC.run(pattern(5, 0.5, 0.03125, 0.75), engine);
    assertThat(result.results()).extracting(TestResult::pValue).containsExactly(0.5, 0.03125, 0.75);
    assertThat(result.pValue()).isEqualTo(0.09375);
    assertThat(result.rejects()).isFalse();
    assertThat(result.direction()).isEqualTo(Direction.REGULAR);
    assertThat(ANALYTIC.run(pattern(5, 0.5, 0.01, 0.75), engine).rejects()).isTrue();
    assertThat(ANALYTIC.run(pattern(5, 0.5, 0.5, 0.75), engine).pValue()).isEqualTo(1);
  }

  @Test
  void aTestThatDoesNotApplyIsAnErrorUnlessItMayBeSkipped() {
    PointPattern planar = pattern(5, 0.125, 0.5);
    assertThatThrownBy(() -> ANALYTIC.run(planar, engine))
        .isInstanceOf(NotApplicableException.class);
    CombinedResult result = ANALYTIC.whereApplicable().run(planar, engine);
    assertThat(result.skipped()).containsExactly(entry("axis2", "there is no such axis"));
    assertThat(result.pValue()).isEqualTo(0.25);
  }

  @Test
  void skipsTestsThatRefuseThePointsBeforeOrWhileRunning() {
    CombinedResult result = ANALYTIC.whereApplicable().run(pattern(5, 0, 1, 0.25), engine);
    assertThat(result.skipped()).containsOnlyKeys("axis0", "axis1");
    assertThat(result.pValue()).isEqualTo(0.25);
    assertThatThrownBy(() -> ANALYTIC.whereApplicable().run(pattern(5, 0, 1), engine))
        .hasMessageContainingAll("no test applies", "it is zero", "undefined", "no such axis");
  }

  @Test
  void simulatesEnoughForEachTestsShareOfTheLevel() {
    assertThat(
            battery(true, false, true)
                .whereApplicable()
                .replicatesNeeded(pattern(5, 0.5, 0.5), DEFAULTS.withAlpha(0.001)))
        .containsExactly(entry("axis0", 1999), entry("axis1", 0));
  }

  @Test
  void tooFewReplicatesAreRefusedOnlyIfNoTestCouldDecide() {
    PointPattern points = pattern(5, 0.5, 0.5);
    TestOptions few = DEFAULTS.withReplicates(19);
    assertThat(battery(true, false).run(points, engine, few).warnings())
        .singleElement()
        .asString()
        .contains("too few replicates for axis0");
    assertThatThrownBy(() -> battery(true, true).run(points, engine, few))
        .hasMessageContaining("fewer than 39");
  }

  @Test
  void leavesOutSimulationOfLargePatternsUnlessItIsAskedFor() {
    PointPattern large = pattern(TestBattery.SIMULATION_LIMIT + 1, 0.5, 0.5);
    TestBattery named = battery(true, false);
    TestBattery all = named.whereApplicable();
    assertThat(all.run(large, engine).skipped().get("axis0")).contains("needs simulation");
    assertThat(all.replicatesNeeded(large, DEFAULTS.withReplicates(99))).containsEntry("axis0", 99);
    assertThat(named.replicatesNeeded(large, DEFAULTS)).containsEntry("axis0", 999);
  }

  @Test
  void refusesNoTestsAndRepeatedTests() {
    RandomnessTest test = new FirstCoordinate(0, false);
    assertThatThrownBy(TestBattery::of).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> TestBattery.of(test, test)).hasMessageContaining("named twice");
  }

  @Test
  void batteryAndResultSurviveSerialization() throws Exception {
    TestBattery copy = (TestBattery) copied(ANALYTIC.whereApplicable());
    CombinedResult result = (CombinedResult) copied(copy.run(pattern(5, 0.125, 0.5), engine));
    assertThat(result.pValue()).isEqualTo(0.25);
    assertThat(result.skipped()).containsOnlyKeys("axis2");
  }

  private static Object copied(Object value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
