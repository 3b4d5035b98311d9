package io.stipple.io.internal;

import static io.stipple.io.internal.Tables.gzip;
import static io.stipple.io.internal.Tables.read;
import static io.stipple.io.internal.Tables.table;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stipple.InvalidInputException;
import io.stipple.io.internal.placement.Dataset;
import io.stipple.io.internal.rows.ReadOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Files with a few bytes changed are read or refused, and never crash a reader. */
class DamagedFilesTest {
  private static final byte[] TROUBLESOME =
      "\"\",;\t| \n\r#.-+e0x{}[]():'NS°\0\uffff".getBytes(UTF_8);

  @Test
  @Timeout(120)
  void text() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String text :
        List.of(
            table("x,y", "{x},{y}"),
            table("A title//Nr;X;Y", "{i};{x};{y}").replace('.', ','),
            table("", "{x} {y}"),
            table("lat\tlon\tnote", "{i}\t{i}.5\t\"a/b\""),
            table("\"id,\"\"x\"\",y\"/,m,m/-,---,-", "r{i},{x},{y}") + "Mean,1,2\nSD,3,4\n",
            table("lat,lon", "\"5{i}°0{i}'29.46\"\"N\",W {i} 30.5"),
            table("RAJ2000|DEJ2000", "0{i}:30:1{i}.5|-0{i} 1{i} 00"),
            table("\"\",geometry", "{i},c({x}, {y})"),
            table("wkt", "\"MULTIPOLYGON ((({x} 0, 9 {y}, 0 {i}, {x} 0)))\""),
            table("id\tgeom", "{i}\t0101000020E6100000000000000000{i}440000000000000{i}840"),
            table("# 1 X_IMAGE x/# 2 Y_IMAGE y/# 3 FLUX_APER f", "{x} {y} 1 2"),
            table("cell_id,vertex_x,vertex_y", "{i},{x},{y}/{i},{x},0/{i},0,{y}"),
            table("XMin,YMin,XMax,YMax", "{x},{y},900,900"),
            table(
                    "",
                    "\u001e{'id':'PathCellObject','properties':{'image':{i}},'geometry':{'type':'Polygon','coordinates':[[[{x},0],[9,{y}],[0,0]],[[1,1]]]}}")
                .replace('\'', '"'),
            "{'type':'Feature','crs':{'name':'EPSG:6668'},'properties':{'a':[1]},'geometry':{'type':'MultiPoint','coordinates':[[1,2],[3,5],[2,9]]}}"
                .replace('\'', '"'))) {
      byte[] bytes = text.getBytes(UTF_8);
      byte[] first = gzip(Arrays.copyOf(bytes, 20));
      byte[] second = gzip(Arrays.copyOfRange(bytes, 20, bytes.length));
      byte[] members =
          ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
      seeds.addAll(List.of(bytes, bytes, text.getBytes(StandardCharsets.UTF_16), members));
    }
    damage(seeds, 20_000, trial -> Tables.inWindow(trial % 11 < 6 ? "bbox" : "hull"));
  }

  @Test
  @Tag("slow")
  @Timeout(120)
  void parquet() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String codec : List.of("none", "snappy", "zstd", "gzip", "lz4")) {
      seeds.add(Tables.stored(codec + ".parquet"));
    }
    damage(seeds, 1500, trial -> Tables.options("bbox", Tables.columns(), "feature_name"));
    damage(
        List.of(Tables.stored("types.parquet")),
        500,
        trial -> Tables.options("bbox", Tables.columns("x", "text_y"), "day"));
  }

  /** The checksums of a zip archive leave a workbook either refused or as it was. */
  @Test
  @Tag("slow")
  @Timeout(120)
  void workbook() throws IOException {
    assertThat(damage(List.of(Tables.stored("sheets.xlsx")), 300, trial -> Tables.inWindow("bbox")))
        .allSatisfy(Tables::assertIsThePattern);
  }

  /** Returns what could be read. */
  private static List<Dataset> damage(
      List<byte[]> seeds, int trials, IntFunction<ReadOptions> options) {
    for (byte[] seed : seeds) {
      assertThat(read(seed, options.apply(0)).pattern().size()).isGreaterThan(2);
    }
    SplittableRandom random = new SplittableRandom(7);
    List<Dataset> survivors = new ArrayList<>();
    for (int trial = 0; trial < trials; trial++) {
      byte[] seed = seeds.get(trial % seeds.size());
      byte[] bytes =
          Arrays.copyOf(seed, trial % 7 == 0 ? random.nextInt(1, seed.length) : seed.length);
      for (int change = random.nextInt(3); change >= 0; change--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(4) == 0
                ? (byte) random.nextInt()
                : TROUBLESOME[random.nextInt(TROUBLESOME.length)];
      }
      try {
        survivors.add(read(bytes, options.apply(trial)));
      } catch (InvalidInputException e) {
        assertThat(e.getMessage()).startsWith("standard input: ").doesNotContain("Exception");
      }
    }
    assertThat(survivors).hasSizeBetween(trials / 50, trials - trials / 20);
    assertThat(survivors).allMatch(data -> data.pattern().size() > 1);
    return survivors;
  }
}
