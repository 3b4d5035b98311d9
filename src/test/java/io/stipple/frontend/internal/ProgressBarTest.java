package io.stipple.frontend.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private long milliseconds;

  private Terminal terminal(boolean interactive) {
    return new Terminal(
        InputStream.nullInputStream(),
        OutputStream.nullOutputStream(),
        screen,
        UTF_8,
        () -> interactive);
  }

  /** A task that does a tenth of its work in each step, and is reported up to 40%. */
  private ProgressBar run(Terminal terminal, long step) {
    ProgressBar bar = new ProgressBar(terminal, () -> milliseconds * 1_000_000);
    for (int tenth = 1; tenth <= 4; tenth++) {
      milliseconds += step;
      bar.onProgress("cf test", tenth / 10.0);
    }
    return bar;
  }

  @Test
  void showsTheTimeRemainingAndThenErasesItself() {
    ProgressBar bar = run(terminal(true), 15_050);
    String last = "cf test [########------------] 40%, 1 min 31 s left";
    assertThat(screen.toString(UTF_8)).endsWith("\r" + last);
    bar.onProgress("cf test", 1);
    assertThat(screen.toString(UTF_8)).endsWith(last + "\r" + " ".repeat(last.length()) + "\r");
  }

  @Test
  void aMessageGetsALineOfItsOwn() {
    Terminal terminal = terminal(true);
    run(terminal, 1000);
    terminal.say("warning: look");
    assertThat(screen.toString(UTF_8)).contains(" \rwarning: look");
  }

  @Test
  void staysAwayFromQuickWorkAndFromLogs() {
    run(terminal(true), 200).close();
    run(terminal(false), 15_000).close();
    assertThat(screen.size()).isZero();
  }
}
