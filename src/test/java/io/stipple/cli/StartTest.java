package io.stipple.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.stipple.testing.ChildJvm;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The command line under the launcher's flags, which leave the Vector API to be loaded late. */
class StartTest {
  private static ChildJvm run(String arguments) throws IOException, InterruptedException {
    ChildJvm done =
        ChildJvm.run(List.of("@bin/jvm.options"), Map.of(), Main.class, arguments.split(" "));
    assertThat(done.exit()).as(done.err()).isZero();
    assertThat(done.err()).isEmpty();
    return done;
  }

  @Test
  void aSmallJobRunsInPlainJavaWithNoWarning() throws Exception {
    assertThat(run("test examples/redwood.csv --window 0,1,-1,0").out())
        .contains("scalar back end", "clustered (p = 0.006)");
  }

  @Test
  void theSamePointsWithManyReplicatesGetTheVectorCode() throws Exception {
    assertThat(run("test examples/redwood.csv --window 0,1,-1,0 --nsim 29999").out())
        .contains("vector back end");
  }
}
