package io.stipple.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files shaped like real exports give the result that their points do in a plain table. */
class ExportsTest {
  private static final String FOLDER = "src/test/resources/exports/";

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gbif-control.tsv --window 10,11,40,41             | 300  | 0.197
          gbif-two-quotes.tsv --window 10,11,40,41          | 300  | 0.197
          gbif-quoted-word.tsv --window 10,11,40,41         | 300  | 0.197
          sf-write-csv.csv --window 0,500,0,500             | 200  | 1
          vizier-raj2000.csv --window 100,140,20,80         | 300  | 1
          small-image-pixels.geojson --window 0,128,0,88    | 1500 | 0.399
          trackmate7-spots.csv                              | 300  | 0.868
          imagej-centroid-and-mass.csv                      | 300  | 0.868
          """)
  void givesTheRightVerdict(String arguments, int n, double pValue) {
    JsonNode result = Run.json("test " + FOLDER + arguments);
    assertThat(result.at("/input/n").asInt()).isEqualTo(n);
    assertThat(result.get("pValue").asDouble()).isCloseTo(pValue, within(0.0005));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cell-portal-type-row.csv     | 100 | X, Y                   | line 2 was skipped as a row of types
          qgis-wkt.csv                 | 300 | WKT x, WKT y           | read as longitude and latitude
          dms.csv                      | 300 | Longitude, Latitude    | read as longitude and latitude
          qupath-cell-outlines.geojson --window 0,1000,0,800 | 300 | x, y | centroids of 300 outlines
          halo.csv                     | 300 | centre x, centre y     | centres of the boxes in "XMin"
          visium-positions.csv         | 750 | pxl_col_in_fullres, pxl_row_in_fullres | bounding box
          imagej-centroid-and-mass.csv | 300 | X, Y                   | preferred to "XM" and "YM"
          cellprofiler.csv             | 100 | Location_Center_X, Location_Center_Y | preferred to
          thunderstorm-resaved.csv     | 100 | x [nm], y [nm]         | No evidence
          imagej-no-centroid.csv       | 300 | Area, Mean             | not those of coordinates
          """)
  void saysWhatItRead(String arguments, int n, String columns, String remark) {
    Run run = Run.of("test " + FOLDER + arguments + " --method quadrat").succeeded();
    assertThat((run.out() + run.err()).replaceAll("\\s+", " "))
        .contains("n = " + n, "Columns: " + columns + " ")
        .contains(remark);
  }

  @ParameterizedTest
  @ValueSource(strings = {"transcripts.parquet", "field-sheet.xlsx"})
  void aBinaryFormatGivesTheResultOfItsCsv(String file) {
    String options = " --window 0,1000,0,1000 --nsim 199";
    assertThat(Run.json("test " + FOLDER + file + options).get("results"))
        .isEqualTo(Run.json("test " + FOLDER + "clean.csv" + options).get("results"));
  }

  @Test
  void whatIsAmbiguousOrContradictoryIsRefused() {
    Run.of("test " + FOLDER + "dot-thousands.csv --window 0,3000,0,3000")
        .refused("may be a decimal mark or separate thousands");
    Run.of("test " + FOLDER + "field-sheet.xlsx --sheet Trees").refused("The sheets are \"Sheet\"");
    Run.of("test " + FOLDER + "clean.csv --geographic").refused("outside the range of longitude");
    Run.of("test " + FOLDER + "dms.csv --geographic --planar").refused("opposites");
  }
}
