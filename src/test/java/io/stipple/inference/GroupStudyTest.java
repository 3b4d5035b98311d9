package io.stipple.inference;

import static io.stipple.inference.FirstCoordinate.pattern;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stipple.compute.Engine;
import io.stipple.geometry.Box;
import io.stipple.geometry.PointPattern;
import io.stipple.testing.Engines;
import io.stipple.testing.Patterns;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupStudyTest {
  private static final GroupStudy STUDY =
      GroupStudy.of(TestBattery.of(new FirstCoordinate(0, false)));

  private final Engine engine = Engines.auto();

  @Test
  void skippedGroupsKeepTheirPlaceAndDoNotCountInTheAdjustment() {
    Map<String, PointPattern> groups = new LinkedHashMap<>();
    groups.put("weak", pattern(4, 0.25));
    groups.put("lone", pattern(1, 0.5));
    groups.put("refused", pattern(4, 0));
    groups.put("undefined", pattern(4, 1));
    groups.put("strong", pattern(9, 0.015625));
    List<GroupResult> results = STUDY.run(groups, engine, TestOptions.defaults());
    assertThat(results).extracting(GroupResult::name).containsExactlyElementsOf(groups.keySet());
    assertThat(results)
        .extracting(group -> group.adjustedPValue().orElse(-1))
        .containsExactly(0.25, -1.0, -1.0, -1.0, 0.03125);
    assertThat(results)
        .extracting(GroupResult::rejects)
        .containsExactly(false, false, false, false, true);
    assertThat(results.get(1).skipped().orElseThrow()).contains("too few points");
    assertThat(results.get(2).skipped()).hasValue("it is zero");
    assertThat(results.get(3).skipped().orElseThrow()).contains("undefined");
  }

  @Test
  void takesAnotherAdjustmentAndMinimumSize() {
    Map<String, PointPattern> groups = new LinkedHashMap<>();
    groups.put("a", pattern(5, 0.25));
    groups.put("b", pattern(6, 0.125));
    groups.put("c", pattern(4, 0.125));
    GroupStudy study = STUDY.withAdjustment(PValueAdjustment.BONFERRONI).withMinimumSize(5);
    assertThat(study.run(groups, engine, TestOptions.defaults()))
        .extracting(group -> group.adjustedPValue().orElse(-1))
        .containsExactly(0.5, 0.25, -1.0);
    assertThatThrownBy(() -> STUDY.withMinimumSize(1)).hasMessageContaining("at least 2");
  }

  /** Few sizes run one batch at a time, and many sizes run batches side by side. */
  @ParameterizedTest
  @ValueSource(ints = {2, 40})
  void eachGroupGetsWhatItWouldGetAlone(int sizes) {
    Map<String, PointPattern> groups = new LinkedHashMap<>();
    for (int i = 0; i < 40; i++) {
      groups.put("g" + i, Patterns.uniform(Box.unit(2), 20 + i % sizes, i));
    }
    RandomnessTest test = new FirstCoordinate(0, true);
    TestOptions options = TestOptions.defaults().withReplicates(199);
    assertThat(GroupStudy.of(TestBattery.of(test)).run(groups, engine, options))
        .extracting(group -> group.result().orElseThrow().pValue())
        .containsExactlyElementsOf(
            groups.values().stream().map(p -> test.run(p, engine, options).pValue()).toList());
  }

  @Test
  void badOptionsAreAnErrorAndNotASkip() {
    GroupStudy study = GroupStudy.of(TestBattery.of(new FirstCoordinate(0, true)));
    TestOptions few = TestOptions.defaults().withReplicates(5);
    assertThatThrownBy(() -> study.run(Map.of("a", pattern(5, 0.5)), engine, few))
        .hasMessageContaining("too few replicates");
  }
}
