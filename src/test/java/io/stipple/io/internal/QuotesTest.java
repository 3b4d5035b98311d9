package io.stipple.io.internal;

import static io.stipple.io.internal.Tables.WINDOW;
import static io.stipple.io.internal.Tables.assertIsThePattern;
import static io.stipple.io.internal.Tables.read;
import static io.stipple.io.internal.Tables.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.io.internal.rows.ColumnRequest;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuotesTest {
  private static final List<String> STRAY =
      List.of("mill", "mill", "\"Old mill", "12\"", "\"Old\" mill", "\"", "a \"b\" c", "\"\"x");

  @Test
  void noRowIsLostToStrayQuotesWhereverTheyFall() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 500; trial++) {
      String text = table("place\tx\ty\tnote", "?\t{x}\t{y}\t?");
      while (text.contains("?")) {
        text = text.replaceFirst("\\?", STRAY.get(random.nextInt(STRAY.size())));
      }
      assertThat(read(text, WINDOW).pattern().coordinates(0)).as(text).isEqualTo(Tables.X);
    }
  }

  @Test
  void strayQuotesBetweenCommasAreTextWithAWarning() {
    Dataset data =
        read(
            table("x,y,note", "{x},{y},n{i}").replace("n2", "\"Old mill").replace("n3", "12\""),
            WINDOW);
    assertIsThePattern(data);
    assertThat(data.warnings()).singleElement().asString().contains("as text", "line 3");
  }

  @Test
  void aQuoteThatIsNeverClosedIsTextHoweverMuchFollows() {
    String rows = ("1\t2\t" + "a".repeat(1000) + "\n").repeat(5000);
    assertThat(read("x\ty\tnote\n3\t4\t\"open\n" + rows, WINDOW).pattern().size()).isEqualTo(5001);
  }

  @Test
  void inAFileThatQuotesAFieldThatLooksLikeARowIsKeptWithAWarning() {
    String text = table("\"x\",\"y\",\"note\"", "{x},{y},n{i}");
    Dataset data = read(text.replace("n2", "\"moved from\n5,6,the gate\""), WINDOW);
    assertIsThePattern(data);
    assertThat(data.warnings()).singleElement().asString().contains("line 3", "look like rows");
    assertThatThrownBy(() -> read(text.replace("n2", "\"cut"), WINDOW))
        .hasMessageContaining("line 3 opens a quote that is not closed");
    assertThatThrownBy(() -> read(text.replace("n2", "\"a, b\" c"), WINDOW))
        .hasMessageContaining("line 3 has a quote");
  }

  @Test
  void rowsThatASpreadsheetWrappedInQuotesAreUnwrapped() {
    assertIsThePattern(read(table("\"x,y\"", "\"{x},{y}\""), WINDOW));
    assertIsThePattern(
        read(table("\"id,\"\"x\"\",\"\"y\"\"\"", "\"\"\"a, b\"\",{x},{y}\""), WINDOW));
  }

  @Test
  void quotesDoNotMisleadTheChoiceOfSeparatorOrHeader() {
    for (String header :
        List.of(
            "\"Centroid X µm\",\"Centroid Y µm\"",
            "Centroid X µm, Centroid Y µm",
            "\"x\", \"y\"")) {
      Dataset data = read(header + "\n267,55\n456,149\n", WINDOW);
      assertThat(data.pattern().coordinates(1)).containsExactly(55, 149);
      assertThat(data.warnings()).isEmpty();
    }
    assertIsThePattern(read(table("\"Survey; 2020\"", "{x};{y}"), WINDOW));
  }

  /** The files are long enough for every kind of field to lie across the end of a buffer. */
  @ParameterizedTest
  @ValueSource(chars = {',', ';', '\t'})
  void whatACsvLibraryWritesIsReadBack(char separator) throws IOException {
    SplittableRandom random = new SplittableRandom(separator);
    List<String> pieces = List.of("a", "é", " b", "\"", "\"\"", ",", ";", "\n", "\r\n", "#", "P(");
    for (LineDelimiter end : List.of(LineDelimiter.LF, LineDelimiter.CRLF, LineDelimiter.CR)) {
      StringWriter text = new StringWriter();
      Map<String, Integer> sizes = new HashMap<>();
      try (CsvWriter csv =
          CsvWriter.builder().fieldSeparator(separator).lineDelimiter(end).build(text)) {
        csv.writeRecord("kind", "x", "y", "again");
        for (int row = 0; row < 20_000; row++) {
          String kind =
              random
                  .ints(3, 0, pieces.size())
                  .mapToObj(pieces::get)
                  .collect(Collectors.joining("", "k", "k"));
          sizes.merge(kind, 1, Integer::sum);
          csv.writeRecord(kind, "" + row, "" + row % 7, kind);
        }
      }
      Dataset data =
          read(
              text.toString().getBytes(UTF_8),
              Tables.options("0,20000,0,6", ColumnRequest.DETECTED, "again"));
      Map<String, Integer> found = new HashMap<>();
      data.groups().forEach((kind, group) -> found.put(kind, group.size()));
      assertThat(found).isEqualTo(sizes);
      assertThat(Tables.remarks(data)).doesNotContain("quote");
    }
  }
}
