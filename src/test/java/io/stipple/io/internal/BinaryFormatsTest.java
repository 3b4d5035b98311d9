package io.stipple.io.internal;

import static io.stipple.io.internal.Tables.WINDOW;
import static io.stipple.io.internal.Tables.assertIsThePattern;
import static io.stipple.io.internal.Tables.columns;
import static io.stipple.io.internal.Tables.options;
import static io.stipple.io.internal.Tables.read;
import static io.stipple.io.internal.Tables.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stipple.geometry.PointPattern;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.io.internal.rows.ColumnRequest;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet as pyarrow writes it, and workbooks as openpyxl does: see formats/write.py. */
class BinaryFormatsTest {
  @ParameterizedTest
  @ValueSource(strings = {"none", "snappy", "zstd", "gzip", "lz4"})
  void xeniumsTranscriptsAreReadUnderEachCodec(String codec) throws IOException {
    Dataset data = read(stored(codec + ".parquet"), options(WINDOW, columns(), "feature_name"));
    assertIsThePattern(data);
    assertThat(data.groups().get("ACTB").coordinates(0))
        .containsExactly(323.833, 535.882, 69.855, 123.802);
    assertThat(data.warnings()).singleElement().asString().contains("no coordinates", "row 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x y", "long_x text_y", "place.east place.north", "geometry"})
  void decimalsTextStructsAndGeometriesAreCoordinates(String names) throws IOException {
    assertIsThePattern(
        read(stored("types.parquet"), options(WINDOW, columns(names.split(" ", -1)), "")));
  }

  @Test
  void integersAreCoordinates() throws IOException {
    PointPattern points =
        read(stored("types.parquet"), options("bbox", columns("nm_x", "nm_y"), "")).pattern();
    assertThat(points.coordinates(0)).startsWith(323_833, 650_934);
    assertThat(points.coordinates(1)).endsWith(826_852, 223_239);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"kind=ACTB", "alive=true", "day=2020-01-01", "code=4000000000", "depth=1"})
  void aColumnOfAnyTypeChoosesRows(String condition) throws IOException {
    Dataset data = read(stored("types.parquet"), options(WINDOW, columns("x", "y"), "", condition));
    assertThat(data.pattern().coordinates(0)).containsExactly(323.833, 535.882, 37.496, 424.519);
  }

  @Test
  void onlyTheNeededColumnsAreRead() throws IOException {
    assertThat(read(stored("long-page.parquet"), Tables.inWindow(WINDOW)).pattern().size())
        .isEqualTo(2);
  }

  @Test
  void whatCannotBeReadIsNamed() throws IOException {
    byte[] whole = stored("snappy.parquet");
    assertThatThrownBy(() -> read(whole, options(WINDOW, columns(), "neighbours.list.element")))
        .hasMessageContaining("holds lists");
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 3), Tables.inWindow(WINDOW)))
        .hasMessageContaining("Parquet file is damaged or cut short");
    assertThatThrownBy(() -> read(stored("brotli.parquet"), Tables.inWindow(WINDOW)))
        .hasMessageContaining("BROTLI");
    assertThatThrownBy(
            () -> read(Arrays.copyOf(stored("sheets.xlsx"), 3000), Tables.inWindow(WINDOW)))
        .hasMessageContaining("workbook is damaged or cut short");
  }

  @Test
  void theFirstSheetWithCoordinatesIsReadAsAnyTableIs() throws IOException {
    Dataset data = read(stored("sheets.xlsx"), options(WINDOW, columns(), "Species"));
    assertIsThePattern(data);
    assertThat(data.groups()).containsOnlyKeys("ACTB", "Größe");
    assertThat(Tables.remarks(data))
        .contains(
            "the sheet \"Trees\" was read", "\"Shrubs\"", "row 4 was skipped as a row of units")
        .contains("no coordinates and was dropped (row 13)", "mean (row 15)");
  }

  @Test
  void aSheetIsChosenByNameOrPosition() throws IOException {
    for (String name : List.of("shrubs", "3")) {
      assertThat(readSheet(name).pattern().coordinates(0)).containsExactly(1.125, 250, 700);
    }
    assertIsThePattern(readSheet("Lines"));
    assertThatThrownBy(() -> readSheet("Faulty"))
        .hasMessageContaining("the sheet \"Faulty\": row 4: the coordinate \"y\" is \"four\"");
  }

  private static Dataset readSheet(String name) throws IOException {
    return read(
        stored("sheets.xlsx"),
        options(WINDOW, new ColumnRequest(List.of(), false, false, name), ""));
  }
}
