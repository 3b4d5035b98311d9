package io.stipple.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import io.stipple.release.OutputFields;
import io.stipple.release.OutputValues;
import io.stipple.release.Promises;
import io.stipple.release.ReleaseFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A script that read the last release's JSON or CSV finds the same fields, and the same values. */
class ReleasedOutputTest {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  /** One line of commands.txt. */
  private record Case(boolean pinsValues, String command) {
    static Case of(String line) {
      String[] words = line.split(" +", 2);
      assertThat(words[0]).isIn("values", "fields");
      return new Case(words[0].equals("values"), words[1]);
    }

    boolean isJson() {
      return command.contains("--format json");
    }

    /** As much of the output as is pinned. */
    JsonNode observe() {
      Run run = Run.of(command).succeeded();
      if (isJson()) {
        return pinsValues ? run.json() : MAPPER.valueToTree(OutputFields.of(run.json()));
      }
      return new TextNode(pinsValues ? run.out() : run.out().lines().findFirst().orElseThrow());
    }

    List<String> broken(JsonNode release) {
      Run run = Run.of(command).succeeded();
      if (!isJson()) {
        return pinsValues
            ? OutputValues.brokenInCsv(command, release.asText(), run.out())
            : OutputValues.brokenInHeader(release.asText(), run.out());
      }
      return pinsValues
          ? OutputValues.brokenInJson(command, release, run.json())
          : Promises.broken(
              release.valueStream().map(JsonNode::asText).toList(), OutputFields.of(run.json()));
    }
  }

  static Stream<Arguments> recordings() throws IOException {
    List<String> script = ReleaseFiles.script("commands.txt");
    List<JsonNode> recordings = new ArrayList<>();
    for (String line :
        ReleaseFiles.recorded(
            "outputs.jsonl", () -> script.stream().map(ReleasedOutputTest::recording).toList())) {
      recordings.add(MAPPER.readTree(line));
    }
    assertThat(recordings)
        .as("a command is added by recording it on the release")
        .extracting(recording -> recording.get("case").asText())
        .isEqualTo(script);
    return recordings.stream().map(r -> Arguments.of(r.get("case").asText(), r.get("output")));
  }

  private static String recording(String line) {
    return MAPPER
        .createObjectNode()
        .put("case", line)
        .set("output", Case.of(line).observe())
        .toString();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("recordings")
  void theOutputIsKept(String line, JsonNode release) {
    assertThat(Case.of(line).broken(release)).as(line).isEmpty();
  }
}
