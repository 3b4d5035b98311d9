package io.stipple.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plants one change at a time in a small result. */
class OutputComparisonTest {
  private static final String JSON =
      """
      {"pairs":4000000000,"parts":[{"p":0.25,"direction":"regular","id":null}],
       "r":[0.1,0.2],"backend":"vector","device":"CPU","warnings":["few points"]}
      """;
  private static final String CSV = "parameters,pairs,p,skipped\nr=0.5,4000000000,0.25,too few\n";

  private static JsonNode json(String text) throws IOException {
    return new ObjectMapper().readTree(text);
  }

  private static String planted(String text, String from, String to) {
    assertThat(text).contains(from);
    return text.replace(from, to);
  }

  private static List<String> values(String command, String from, String to) throws IOException {
    return OutputValues.brokenInJson(command, json(JSON), json(planted(JSON, from, to)));
  }

  private static List<String> fields(String from, String to) throws IOException {
    return Promises.broken(
        OutputFields.of(json(JSON)), OutputFields.of(json(planted(JSON, from, to))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "p":       | "q":         | .parts[0].p is gone
          "device":  | "hardware":  | .device is gone
          0.25       | 0.2500000005 | .parts[0].p was 0.25
          0.25       | "0.25"       | .parts[0].p was 0.25
          0.25       | null         | .parts[0].p was 0.25
          4000000000 | 4000000001   | .pairs was 4000000000
          regular    | clustered    | .parts[0].direction was
          0.1,0.2    | 0.1,0.2,0.3  | .r was
          """)
  void aLostFieldOrChangedValueIsReported(String from, String to, String fault) throws IOException {
    assertThat(values("test", from, to)).singleElement().asString().startsWith(fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.25         | 0.2500000001
          "p":         | "new":1,"p":
          "few points" | "small n","rounded"
          CPU          | GPU
          vector       | scalar
          """)
  void roundingAdditionsAndWordingPass(String from, String to) throws IOException {
    assertThat(values("test", from, to)).isEmpty();
  }

  @Test
  void aBackEndThatWasNamedIsPinned() throws IOException {
    assertThat(values("test --backend vector", "vector", "scalar")).hasSize(1);
  }

  @Test
  void fieldsArePinnedByNameAndTypeAlone() throws IOException {
    assertThat(fields("\"p\":", "\"q\":")).containsExactly("gone or changed: .parts[].p number");
    assertThat(fields("0.25", "\"0.25\"")).containsExactly("gone or changed: .parts[].p number");
    assertThat(fields("0.25", "0.5")).isEmpty();
    assertThat(fields(":null", ":\"0\"")).isEmpty();
    assertThat(fields("\"few points\"", "")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pairs,p,   | p,pairs,     | the columns were
          skipped    | reason       | the columns were
          r=0.5      | r=0.6        | row 1, parameters was
          r=0.5      | h=0.5        | row 1, parameters was
          4000000000 | 4000000001   | row 1, pairs was
          0.25       | 0.2500000005 | row 1, p was
          too few    | ''           | row 1, skipped was
          """)
  void aLostColumnOrChangedCellIsReported(String from, String to, String fault) {
    assertThat(OutputValues.brokenInCsv("test", CSV, planted(CSV, from, to)))
        .singleElement()
        .asString()
        .startsWith(fault);
  }

  @Test
  void aColumnMayBeAppendedButARowMayNotGo() {
    String wider = "parameters,pairs,p,skipped,new\nr=0.5000000001,4000000000,0.25,small n,1\n";
    assertThat(OutputValues.brokenInCsv("test", CSV, wider)).isEmpty();
    assertThat(OutputValues.brokenInCsv("test", CSV, "parameters,pairs,p,skipped\n"))
        .containsExactly("had 2 rows, has 1");
  }
}
