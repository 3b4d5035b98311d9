package io.stipple.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SpellingsTest {
  private static List<String> broken(Map<String, String> outputs) {
    return Spellings.broken(
        "-k {}",
        "star centred~cd",
        command -> {
          assertThat(outputs).containsKey(command);
          return outputs.get(command);
        });
  }

  @Test
  void keptValuesPass() {
    assertThat(broken(Map.of("-k star", "1", "-k centred", "2", "-k cd", "2"))).isEmpty();
  }

  @Test
  void aRemovedSynonymIsReported() {
    assertThat(broken(Map.of("-k star", "1", "-k centred", "2")))
        .singleElement()
        .asString()
        .startsWith("cd is refused");
  }

  @Test
  void aSynonymOfSomethingElseIsReported() {
    assertThat(broken(Map.of("-k star", "1", "-k centred", "2", "-k cd", "1")))
        .containsExactly("cd has another meaning than the rest of centred~cd");
  }
}
