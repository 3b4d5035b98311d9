package io.stipple.frontend.internal;

import io.stipple.InvalidInputException;
import io.stipple.ProgressListener;
import io.stipple.analysis.internal.Commentary;
import io.stipple.report.internal.Flags;
import io.stipple.report.internal.OutputFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** One run of the program: its arguments, streams, warnings, files and interruption. */
public final class Invocation implements Commentary {
  private static final long GRACE_MILLISECONDS = 500;

  private final List<String> arguments;
  private final Terminal terminal;
  private final ProgressBar progress;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final List<Path> inputs = new ArrayList<>();
  private final List<OutputFile> outputs = new CopyOnWriteArrayList<>();
  private final CountDownLatch finished = new CountDownLatch(1);
  private @Nullable ParseResult parsed;
  private boolean showsText;
  private volatile boolean interrupted;

  public Invocation(List<String> arguments, Terminal terminal) {
    this.arguments = arguments;
    this.terminal = terminal;
    progress = new ProgressBar(terminal, System::nanoTime);
  }

  public List<String> arguments() {
    return arguments;
  }

  public Terminal terminal() {
    return terminal;
  }

  public ProgressListener progress() {
    return progress;
  }

  /** The command as a POSIX shell would take it. */
  public String commandLine() {
    Pattern plain = Pattern.compile("[\\w@%+=:,./-]+");
    StringBuilder line = new StringBuilder("stipple");
    for (String word : arguments) {
      line.append(' ');
      line.append(plain.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'");
    }
    return line.toString();
  }

  public void parsed(ParseResult command) {
    parsed = command;
  }

  /** Whether the user typed an option. */
  public boolean given(String option) {
    return parsed != null && parsed.hasMatchedOption(option);
  }

  /** Refuses options that would have no effect, unless they apply. */
  public void allowOnlyIf(boolean applies, String where, String... options) {
    for (String option : options) {
      if (!applies && given(option)) {
        throw new InvalidInputException(option + " applies only " + where);
      }
    }
  }

  /** Warns of options that are harmless, but have no effect unless they apply. */
  public void warnUnless(boolean applies, String where, String... options) {
    for (String option : options) {
      if (!applies && given(option)) {
        warn(option + " has no effect " + where);
      }
    }
  }

  /** Refuses two options that contradict each other. */
  public void allowOneOf(String option, String other) {
    if (given(option) && given(other)) {
      throw new InvalidInputException("give " + option + " or " + other + ", not both");
    }
  }

  /** Prints a warning the first time that it comes up, and keeps it for the report. */
  @Override
  public void warn(String message) {
    if (warnings.add(Flags.worded(message))) {
      terminal.say("warning: " + message);
    }
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void note(String message) {
    terminal.say("note: " + message);
  }

  @Override
  public void noteUnlessShown(String message) {
    if (!showsText) {
      note(message);
    }
  }

  /** Says that the result will be text on standard output. */
  public void willShowText() {
    showsText = true;
  }

  /** Protects what may be the name of an input file. Call it before {@link #willWrite}. */
  public void willRead(@Nullable String name) {
    if (name != null && new File(name).exists()) {
      inputs.add(Path.of(name));
    }
  }

  /** Checks that a file can be written, and is neither an input nor another output. */
  public OutputFile willWrite(String option, Path path) {
    OutputFile file = OutputFile.at(path);
    if (inputs.stream().anyMatch(file::replaces)) {
      throw new InvalidInputException(
          option + " " + path + " would overwrite an input file: choose another name");
    }
    if (outputs.stream().anyMatch(file::replaces)) {
      throw new InvalidInputException(
          option + " " + path + " is also the name of another output: choose another name");
    }
    outputs.add(file);
    return file;
  }

  public boolean isInterrupted() {
    return interrupted;
  }

  /** On Ctrl-C: stops the work, removes unfinished files, and lets the devices be released. */
  public void interrupt() {
    if (finished.getCount() == 0) {
      return;
    }
    interrupted = true;
    outputs.forEach(OutputFile::abandon);
    progress.close();
    terminal.say("interrupted");
    try {
      // The process ends after this, whether or not the work has noticed.
      boolean unused = finished.await(GRACE_MILLISECONDS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  public void finish() {
    progress.close();
    finished.countDown();
  }
}
