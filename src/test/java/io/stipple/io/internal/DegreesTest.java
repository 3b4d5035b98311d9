package io.stipple.io.internal;

import static io.stipple.io.internal.Tables.read;
import static io.stipple.io.internal.Tables.readPlanar;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.stipple.geometry.PointPattern;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.io.internal.rows.ColumnRequest;
import io.stipple.io.internal.rows.ReadOptions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which coordinates are degrees, and the ways to write them. */
class DegreesTest {
  private static final String POSITIONS = "[[1.5,2.5],[100.5,70.5],[50.5,20.5]]";

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Breitengrad;Längengrad              | km
          geogr. Breite;geogr. Länge          | km
          Latitud;Longitud                    | km
          latitudine;longitudine              | km
          breedtegraad;lengtegraad            | km
          Szerokość;Długość                   | km
          Широта;Долгота                      | km
          LatDD;LonDD                         | km
          Latitude (N);Lon (E)                | km
          Y_WGS84;X_WGS84                     | km
          _DEJ2000;_RAJ2000                   | degrees
          DE_ICRS;RA_ICRS                     | degrees
          DEdeg;RAdeg                         | degrees
          DELTA_J2000;ALPHA_J2000             | degrees
          Y_WORLD;X_WORLD                     | degrees
          decMean;raMean                      | degrees
          Declination;Right Ascension         | degrees
          delta;alpha                         | degrees
          POINT_Y;POINT_X                     | km
          GLAT;GLON                           | degrees
          y_world;x_world                     | ''
          y_deg;x_deg                         | ''
          """)
  void namesSayWhatTheCoordinatesAre(String header, String unit) {
    Dataset data = read(header + ";n\n50.1;100.2;1\n50.3;100.4;2\n", "100,101,50,51");
    assertThat(data.unit()).isEqualTo(unit);
    assertThat(data.columns()).containsExactly(header.split(";", -1)[1], header.split(";", -1)[0]);
  }

  @Test
  void namesThatMayMeanLengthsAreNotDegreesBeyondTheirRange() {
    Dataset data = read("Länge;Breite\n10;20\n400;300\n", "bbox");
    assertThat(data.unit()).isEmpty();
    assertThat(Tables.remarks(data)).contains("named like longitude and latitude");
  }

  @Test
  void geographicForcesDegreesInEveryFormat() {
    ReadOptions options =
        Tables.options("bbox", new ColumnRequest(List.of(), false, true, null), "");
    for (String text :
        List.of(
            "x,y\n1,2\n30,40\n",
            "geometry\nc(1, 2)\nc(30, 40)\n",
            feature("'objectType':'cell'", ""))) {
      assertThat(read(text.getBytes(UTF_8), options).unit()).as(text).isEqualTo("km");
      assertThat(read(text, "bbox").unit()).as(text).isEmpty();
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "urn:ogc:def:crs:EPSG::6668, km",
    "EPSG:7844, km",
    "http://www.opengis.net/def/crs/EPSG/0/6318, km",
    "urn:ogc:def:crs:EPSG:6.6:4326, km",
    "urn:ogc:def:crs:OGC:1.3:CRS84, km",
    "ESRI:104199, km",
    "EPSG:6669, ''",
    "EPSG:3857, ''",
    "EPSG:32633, ''"
  })
  void aNamedSystemSettlesIt(String system, String unit) {
    String crs = "'crs':{'type':'name','properties':{'name':'" + system + "'}},";
    assertThat(read(feature("", crs), "bbox").unit()).isEqualTo(unit);
  }

  @Test
  void geoJsonThatStartsAtTheOriginIsDoubted() {
    Dataset data = read(feature("", ""), "bbox");
    assertThat(data.unit()).isEqualTo("km");
    assertThat(Tables.remarks(data)).contains("If they are pixels");
    String pixels =
        IntStream.range(0, 30)
            .mapToObj(i -> "[" + 4 * i + "," + i * 7 % 80 + "]")
            .collect(Collectors.joining(","));
    assertThat(read(feature("", "").replace(POSITIONS, "[" + pixels + "]"), "bbox").unit())
        .isEmpty();
  }

  private static String feature(String properties, String members) {
    return ("{"
            + members
            + "'type':'Feature','properties':{"
            + properties
            + "},'geometry':{'type':'MultiPoint','coordinates':"
            + POSITIONS
            + "}}")
        .replace('\'', '"');
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          lon;lat        | 10°30'36"E;50°15'18"N            | 10.51   | 50.255
          lon;lat        | W 10° 30′ 36″;S 50° 15′ 18,0″    | -10.51  | -50.255
          lon;lat        | 10º30.6'W;-0°15'18''             | -10.51  | -0.255
          lon;lat        | 10.51W;50.255 s                  | -10.51  | -50.255
          lon;lat        | 10 deg 30' 36" E;50d15m18s       | 10.51   | 50.255
          lon;lat        | 10:30:36;-00 15 18               | 10.51   | -0.255
          Länge;Breite   | 10°30'36"O;50°15'18"N            | 10.51   | 50.255
          longitud;latitud | 10°30'36"O;50°15'18"N          | -10.51  | 50.255
          RA;Dec         | 10:30:36;−50:15:18               | 157.65  | -50.255
          RAJ2000;DEJ2000 | 10 30 36.0;+50 15 18            | 157.65  | 50.255
          ra;dec         | 10h30m36s;-50d15m18s             | 157.65  | -50.255
          ra;dec         | 10d30m36s;50d15m18s              | 10.51   | 50.255
          """)
  void anglesAreReadInEveryUsualForm(String header, String row, double east, double north) {
    PointPattern points = readPlanar(header + "\n" + row + "\n1;2\n").pattern();
    assertThat(points.coordinates(0)[0]).isCloseTo(east, within(1e-12));
    assertThat(points.coordinates(1)[0]).isCloseTo(north, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"10°75'00\"E", "10°30'00\"N", "-10°30'E", "10.5°30'", "10h30m00s"})
  void anImpossibleAngleIsRefusedByItsLine(String longitude) {
    assertThatThrownBy(() -> read("lon;lat\n1;2\n" + longitude + ";3\n", "bbox"))
        .hasMessageContaining("line 3: the coordinate \"lon\"");
  }

  @Test
  void hemispheresShowTheAxesWhereNoNameDoes() {
    Dataset data = read("a;50°15'N;10°30'E\nb;50°45'N;10°40'E\n", "10,11,50,51");
    assertThat(data.columns()).containsExactly("column 3", "column 2");
    assertThat(data.unit()).isEqualTo("km");
  }

  @Test
  void aVizierTableIsReadThroughItsCommentsUnitsAndRule() {
    Dataset data =
        read(
            """
            #RESOURCE=yCat_1239
            #Column\t_RAJ2000\t(F10.6)\tRight ascension (FK5)\t[ucd=pos.eq.ra]
            #Column\t_DEJ2000\t(F10.6)\tDeclination (FK5)\t[ucd=pos.eq.dec]

            _RAJ2000\t_DEJ2000\tRAJ2000\tDEJ2000\te_RAJ2000\te_DEJ2000\tpmRA\tpmDE
            deg\tdeg\t"h:m:s"\t"d:m:s"\tmas\tmas\tmas/yr\tmas/yr
            ------\t------\t--------\t--------\t--\t--\t--\t--
            157.65\t+50.25\t10 30 36\t+50 15 00\t1\t2\t3\t4
            157.50\t+50.50\t10 30 00\t+50 30 00\t1\t2\t3\t4
            """,
            "157,158,50,51");
    assertThat(data.pattern().size()).isEqualTo(2);
    assertThat(data.unit()).isEqualTo("degrees");
  }

  @Test
  void hoursAndSeparateMinutesAreNotMistakenForDegrees() {
    assertThat(read("ra_hours,dec\n10.5,1\n10.6,2\n", "157,160,0,3").pattern().size()).isEqualTo(2);
    assertThat(
            Tables.remarks(read("lat_deg,lat_min,lon_deg,lon_min\n50,1,10,2\n51,3,11,4\n", "bbox")))
        .contains("\"lon_min\" was not read");
  }
}
