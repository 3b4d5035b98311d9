package io.stipple.io.internal.columns;

import io.stipple.io.internal.columns.Axes.Form;
import io.stipple.io.internal.columns.Axes.Standing;
import io.stipple.io.internal.rows.Surface;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What programs and languages call coordinates. Names are written as {@link AxisNames#key} makes
 * them; one with capitals must match exactly.
 */
final class KnownNames {
  /**
   * Whole names, in order of preference. A point's third is optional. Names after a semicolon must
   * be there too, but are not read. A surface is doubted if the values are not degrees.
   */
  private static final String SETS =
      """
      QuPath       | MAIN   | POINT  | PLANE    | centroid x µm, centroid y µm, centroid z µm
      QuPath       | MAIN   | POINT  | PLANE    | centroid x μm, centroid y μm, centroid z μm
      TrackMate    | MAIN   | POINT  | PLANE    | POSITION_X, POSITION_Y, POSITION_Z
      CellProfiler | MAIN   | POINT  | PLANE    | location center x, location center y, location center z
      SExtractor   | MAIN   | POINT  | PLANE    | x image, y image
      Xenium       | MAIN   | VERTEX | PLANE    | vertex x, vertex y, cell id
      napari       | MAIN   | VERTEX | PLANE    | axis 2, axis 1, index; vertex index
      napari       | MAIN   | VERTEX | PLANE    | axis 1, axis 0, index; vertex index
      detectors    | MAIN   | POINT  | PLANE    | center x, center y, center z; width, height
      detectors    | MAIN   | POINT  | PLANE    | x center, y center, z center; width, height
      detectors    | MAIN   | POINT  | PLANE    | centroid x, centroid y, centroid z; width, height
      ImageJ       | SECOND | POINT  | PLANE    | xm, ym, zm
      CellProfiler | SECOND | POINT  | PLANE    | areashape center x, areashape center y, areashape center z
      SExtractor   | SECOND | POINT  | PLANE    | xwin image, ywin image
      SExtractor   | SECOND | POINT  | SKY      | X_WORLD, Y_WORLD
      SExtractor   | SECOND | POINT  | SKY      | XWIN_WORLD, YWIN_WORLD
      CODEX        | OTHER  | POINT  | PLANE    | x x, y y, z z
      Visium       | OTHER  | POINT  | PLANE    | pxl col in fullres, pxl row in fullres
      Visium       | OTHER  | POINT  | PLANE    | imagecol, imagerow
      napari       | OTHER  | POINT  | PLANE    | axis 4, axis 3, axis 2; axis 0
      napari       | OTHER  | POINT  | PLANE    | axis 3, axis 2, axis 1; axis 0
      napari       | OTHER  | POINT  | PLANE    | axis 2, axis 1, axis 0; axis 0
      napari       | OTHER  | POINT  | PLANE    | axis 1, axis 0
      scikit-image | OTHER  | POINT  | PLANE    | centroid 2, centroid 1, centroid 0; centroid 0
      scikit-image | OTHER  | POINT  | PLANE    | centroid 1, centroid 0
      scikit-image | OTHER  | POINT  | PLANE    | centroid weighted 2, centroid weighted 1, centroid weighted 0
      scikit-image | OTHER  | POINT  | PLANE    | centroid weighted 1, centroid weighted 0
      scikit-image | OTHER  | POINT  | PLANE    | weighted centroid 2, weighted centroid 1, weighted centroid 0
      scikit-image | OTHER  | POINT  | PLANE    | weighted centroid 1, weighted centroid 0
      VizieR       | OTHER  | POINT  | SKY      | ra icrs, de icrs
      VizieR       | OTHER  | POINT  | SKY      | raj2000, dej2000
      VizieR       | OTHER  | POINT  | SKY      | radeg, dedeg
      VizieR       | OTHER  | POINT  | SKY      | rahms, dedms
      VizieR       | OTHER  | POINT  | SKY      | ra, de
      SExtractor   | OTHER  | POINT  | SKY      | alpha j2000, delta j2000
      SExtractor   | OTHER  | POINT  | SKY      | alphawin j2000, deltawin j2000
      SExtractor   | OTHER  | POINT  | SKY      | alpha sky, delta sky
      SExtractor   | OTHER  | POINT  | SKY      | alpha b1950, delta b1950
      SExtractor   | OTHER  | POINT  | SKY      | alphapeak j2000, deltapeak j2000
      catalogues   | OTHER  | POINT  | SKY      | alpha, delta
      map grids    | OTHER  | POINT  | PLANE    | E, N
      Gaia         | OTHER  | POINT  | GALACTIC | l, b
      scikit-image | BOX    | BOX    | PLANE    | bbox 2, bbox 1, bbox 5, bbox 4
      scikit-image | BOX    | BOX    | PLANE    | bbox 1, bbox 0, bbox 3, bbox 2
      detectors    | BOX    | BOX    | PLANE    | x1, y1, x2, y2
      detectors    | BOX    | BOX    | PLANE    | x0, y0, x1, y1
      detectors    | BOX    | BOX    | PLANE    | left, top, right, bottom
      ImageJ       | BOX    | CORNER_AND_SIZE | PLANE | bx, by, width, height
      detectors    | BOX    | CORNER_AND_SIZE | PLANE | left, top, width, height
      detectors    | BOX    | CORNER_AND_SIZE | PLANE | xmin, ymin, width, height
      detectors    | BOX    | CORNER_AND_SIZE | PLANE | x min, y min, width, height
      detectors    | BOX    | CORNER_AND_SIZE | PLANE | bbox x, bbox y, bbox width, bbox height
      detectors    | BOX    | CORNER_AND_SIZE | PLANE | bbox x, bbox y, bbox w, bbox h
      detectors    | CORNER | POINT  | PLANE    | x0, y0, z0; x1, y1
      detectors    | CORNER | POINT  | PLANE    | x1, y1, z1; x0, y0
      detectors    | CORNER | POINT  | PLANE    | x1, y1, z1; x2, y2
      detectors    | CORNER | POINT  | PLANE    | x2, y2, z2; x1, y1
      """;

  /** Words that stand for the first and the second axis inside names, as x and y do. */
  private static final String WORDS =
      """
      PLAIN | EARTH    | longitude latitude, long lat, lon lat, lng lat
      PLAIN | PLANE    | easting northing, east north
      PLAIN | SKY      | ra dec
      OTHER | GALACTIC | glon glat
      OTHER | EARTH    | longitud latitud, long lat, lon lat, lng lat, boylam enlem
      OTHER | EARTH    | länge breite, laenge breite, langengrad breitengrad, lengte breedte
      OTHER | EARTH    | lengdegrad breddegrad, længdegrad breddegrad, pituusaste leveysaste
      OTHER | EARTH    | długość szerokość, dlugosc szerokosc, délka šířka, hosszúság szélesség
      OTHER | EARTH    | долгота широта, довгота широта, μήκος πλάτος
      OTHER | SKY      | ra dec, ra decl, ra de, right_ascension declination, rightascension declination
      OTHER | SKY      | ascension_droite déclinaison, rektaszension deklination
      OTHER | PLANE    | rechtswert hochwert, rechts hoch, ost nord, este norte, est nord
      """;

  /** What a further word in both names says of them. The worst that applies counts. */
  private static final String QUALIFIERS =
      """
      SECOND | areashape centermassintensity maxintensity mass weighted peak win psf ecl ellipse
      SECOND | verbatim private
      LOCAL  | local tile withintile fov e
      CORNER | corner start end top left topleft minimum maximum boundingboxminimum boundingboxmaximum
      NONE   | err error sigma sd std stdev se var variance uncertainty precision accuracy corr
      NONE   | size width length radius scale res resolution v vel velocity speed d delta drift shift
      NONE   | min max b bbox bounding feret pm l
      """;

  /** Beside x and y, these say that the numbers are longitude and latitude. */
  static final Set<String> DEGREE_WORDS = Set.of("wgs84", "wgs", "4326", "epsg4326", "crs84");

  /** ArcGIS's names for a layer's own coordinates, which may be degrees as a geometry's may. */
  static final List<String> MAP_AXES = List.of("POINT_X", "POINT_Y");

  /** Beside right ascension, these say that plain numbers are hours. */
  static final Set<String> HOUR_WORDS = Set.of("hour", "hours", "hr", "hrs");

  record NameSet(
      Standing standing, Form form, Surface surface, List<String> names, List<String> alsoNeeded) {}

  record WordPair(Standing standing, Surface surface, String first, String second) {}

  static final List<NameSet> NAME_SETS = new ArrayList<>();
  static final List<WordPair> WORD_PAIRS = new ArrayList<>();
  static final Map<String, Standing> STANDING_BY_WORD = new HashMap<>();

  static {
    for (List<String> row : rows(SETS)) {
      List<String> lists = cells(row.get(4), ";");
      NAME_SETS.add(
          new NameSet(
              Standing.valueOf(row.get(1)),
              Form.valueOf(row.get(2)),
              Surface.valueOf(row.get(3)),
              cells(lists.get(0), ","),
              lists.size() > 1 ? cells(lists.get(1), ",") : List.of()));
    }
    for (List<String> row : rows(WORDS)) {
      for (String pair : cells(row.get(2), ",")) {
        List<String> words = cells(pair, " ");
        WORD_PAIRS.add(
            new WordPair(
                Standing.valueOf(row.get(0)),
                Surface.valueOf(row.get(1)),
                words.get(0).replace('_', ' '),
                words.get(1)));
      }
    }
    for (List<String> row : rows(QUALIFIERS)) {
      for (String word : cells(row.get(1), " ")) {
        STANDING_BY_WORD.put(word, Standing.valueOf(row.get(0)));
      }
    }
  }

  private KnownNames() {}

  private static List<List<String>> rows(String table) {
    List<List<String>> rows = new ArrayList<>();
    for (String line : cells(table.strip(), "\n")) {
      rows.add(cells(line, "\\|"));
    }
    return rows;
  }

  private static List<String> cells(String text, String separator) {
    List<String> cells = new ArrayList<>();
    for (String cell : text.split(separator, -1)) {
      cells.add(cell.strip());
    }
    return cells;
  }
}
