package io.stipple.io.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.stipple.io.internal.text.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PlainNumberTest {
  private final NumberText numbers = new NumberText();

  private void check(String text) {
    double found = numbers.parse(text.toCharArray(), 0, text.length());
    if (Double.compare(found, Double.parseDouble(text)) != 0) {
      assertThat(found).as(text).isEqualTo(Double.valueOf(text));
    }
  }

  @Test
  void anyDigitsGiveTheNearestDouble() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200_000; trial++) {
      BigDecimal value =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(12), random.nextInt(26));
      check(value.toPlainString());
    }
  }

  @Test
  void soDoThoseNearestToHalfwayBetweenTwo() {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 30_000; trial++) {
      double lower =
          Math.scalb(
              trial % 3 == 0 ? Math.nextDown(1.0) : 1 + random.nextDouble(),
              random.nextInt(-12, 58));
      BigDecimal halfway = new BigDecimal(lower).add(new BigDecimal(Math.ulp(lower) / 2));
      for (RoundingMode way : List.of(RoundingMode.UP, RoundingMode.DOWN)) {
        check(halfway.round(new MathContext(17 + trial % 2, way)).toPlainString());
      }
    }
    List.of(
            "-0",
            "-0.0",
            "7.",
            "000000000000000000000012.5",
            "9007199254740993",
            "18446744073709551617")
        .forEach(this::check);
  }
}
