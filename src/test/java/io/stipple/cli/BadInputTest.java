package io.stipple.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each mistake exits with 2 and its cause, with no stack trace and no result. */
class BadInputTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          test no-such-file.csv                                     | no such file
          test examples                                             | directory
          test examples/cells.csv --window 0,0.5,0,1                | of 42 points are outside
          test examples/cells.csv --window 0,1,1,1                  | zero volume
          test examples/cells.csv --window 0,1,0,1,0,1              | dimension 3
          test examples/cells.csv --columns x,height                | no column "height"
          test @ --scale 0                                          | positive
          test @ --scale -1                                         | positive
          test @ --nsim 10                                          | too few replicates
          test @ --nsim 2000000000                                  | 10000000
          test @ --alpha 1                                          | alpha
          test @ --method luck                                      | luck
          test @ --backend abacus                                   | abacus
          test @ --threads 0                                        | threads
          test @ --windw 3                                          | Did you mean --window
          test @ --kind star                                        | only to --method discrepancy
          test @ --method ripley --r 0.7                            | 0.5
          test @ --method rgg --beta -1                             | above -d/2
          test @ --plot picture.png                                 | SVG
          test @ --output examples/redwood.csv                      | overwrite an input
          test @ --output no-such-folder/result.json                | does not exist
          summary @ --r -0.1                                        | negative
          summary @ --steps 20000                                   | 10000
          summary @ --function G --correction isotropic             | isotropic
          summary @ --correction periodic --r 0.9                   | 0.5
          summary examples/cells.csv --window hull --correction translation | translation
          spectrum @ --max-frequency 100000                         | from 1 to 1024
          simulate strauss --n 1000 --interaction 0 --radius 0.2    | hard core
          simulate uniform --n 10 --sigma 1                         | applies only
          """)
  void options(String command, String cause) {
    Run.of(command.replace("@", Run.REDWOOD)).refused(cause);
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                |                         | empty
          x,y/1,2                           |                         | at least two points
          x,y/1,2/3,four/5,6                |                         | line 3: the coordinate "y" is "four"
          x,y/1,2/3,4/inf,6                 |                         | line 4: the coordinate "x" is "inf", which is not finite
          x,y/1,2/#REF!,4/5,6               |                         | line 3: the coordinate "x" is "#REF!"
          x,y/1,2/30,4/5,60                 | --window 0,9,0,9        | 2 of 3 points are outside the window [0, 9] x [0, 9]; the first is (30, 4)
          a,b,c/1,2,3/4,5,7                 |                         | --columns
          x,y,lon,lat/1,2,3,4/4,5,7,8       |                         | could be "x" and "y", or "lon" and "lat"
          x,y/1.37,2.81/1.37,2.81/3.2,4/95.06,71 | --method rgg            | --duplicates drop
          x,y,sp/1,2,ash/3,4,ash            | --where sp=oak          | "sp" holds "ash"
          lon,lat/1,2/3,95                  |                         | --planar
          """)
  void tables(String lines, String options, String cause) {
    Run.withInput(lines.replace('/', '\n'), "test - " + Objects.requireNonNullElse(options, ""))
        .refused(cause);
  }

  @Test
  void anInvalidPolygonIsRefusedWithThePlaceOfTheFault() {
    Run.of("test examples/cells.csv --window {}", "POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))")
        .refused("(1, 1)");
  }

  @Test
  void aLatticeHasAZeroInItsPeriodogram() throws IOException {
    String rows =
        IntStream.range(0, 400)
            .mapToObj(i -> (i % 20 + 0.5) / 20 + "," + (Math.floor(i / 20.0) + 0.5) / 20)
            .collect(Collectors.joining("\n"));
    Run.of(
            "compare {} examples/cells.csv --window 0,1,0,1",
            Files.writeString(folder.resolve("lattice.csv"), rows))
        .refused("lattice");
  }

  @Test
  void aFailureLeavesAnOlderResultWhole() throws IOException {
    Path result = Files.writeString(folder.resolve("result.json"), "older");
    Run.of("test examples/cells.csv --window 0,0.5,0,1 --output {}", result).refused("outside");
    assertThat(folder.toFile().list()).containsExactly("result.json");
    assertThat(result).hasContent("older");
  }
}
