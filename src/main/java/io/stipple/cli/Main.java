package io.stipple.cli;

import io.stipple.CancelledException;
import io.stipple.InvalidInputException;
import io.stipple.StippleException;
import io.stipple.frontend.internal.Invocation;
import io.stipple.frontend.internal.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code stipple} command. */
public final class Main {
  private static final int RAN = 0;
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final int INTERRUPTED = 130;

  private Main() {}

  /**
   * Runs a command and exits: with 0 if it ran, 2 for bad usage or input, and otherwise 1.
   *
   * @param args the command and its options
   */
  public static void main(String[] args) {
    if (args.length > 0 && args[0].equals("test")) {
      WarmUp.start();
    }
    // Left alone, picocli loads the SQL, time and Groovy classes that no option here needs.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    Invocation invocation = new Invocation(List.of(args), Terminal.ofProcess());
    Runtime.getRuntime().addShutdownHook(new Thread(invocation::interrupt, "stipple-interrupt"));
    System.exit(run(invocation));
  }

  /** Runs a command, and returns its exit code. */
  static int run(Invocation invocation) {
    try {
      return execute(invocation);
    } catch (Exception | VirtualMachineError | LinkageError failure) {
      return explain(failure, invocation);
    } finally {
      invocation.finish();
    }
  }

  private static int execute(Invocation invocation) throws Exception {
    List<String> arguments = invocation.arguments();
    CommandLine root = Commands.parserFor(arguments, invocation);
    ParseResult parsed = root.parseArgs(arguments.toArray(new String[0]));
    Integer helped = CommandLine.executeHelpRequest(parsed);
    int code;
    if (helped != null) {
      code = helped;
    } else if (parsed.hasSubcommand()) {
      invocation.parsed(parsed.subcommand());
      code = (Integer) ((Callable<?>) parsed.subcommand().commandSpec().userObject()).call();
    } else {
      root.usage(root.getErr());
      code = BAD_INPUT;
    }
    root.getErr().flush();
    if (root.getOut().checkError()) {
      throw new IOException("cannot write to standard output");
    }
    return code;
  }

  static int explain(Throwable failure, Invocation invocation) {
    if (failure instanceof CancelledException) {
      return INTERRUPTED;
    }
    if (isClosedPipe(failure)) {
      return RAN;
    }
    Terminal terminal = invocation.terminal();
    boolean verbose = invocation.arguments().contains("--verbose");
    terminal.say("error: " + describe(failure, verbose));
    if (failure instanceof ParameterException usage) {
      if (usage instanceof UnmatchedArgumentException unmatched
          && !unmatched.getSuggestions().isEmpty()) {
        terminal.say("Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?");
      }
      terminal.say("See '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    }
    if (verbose) {
      failure.printStackTrace(terminal.errors());
      terminal.errors().flush();
    }
    return failure instanceof ParameterException || failure instanceof InvalidInputException
        ? BAD_INPUT
        : FAILED;
  }

  /** The reader, such as {@code head}, has all that it wants. */
  private static boolean isClosedPipe(Throwable failure) {
    return failure instanceof IOException
        && failure.getCause() != null
        && String.valueOf(failure.getCause().getMessage())
            .toLowerCase(Locale.ROOT)
            .contains(" pipe");
  }

  private static String describe(Throwable failure, boolean verbose) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError && !(failure instanceof StippleException)) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return "out of memory: Java's heap is limited to "
            + megabytes
            + " MB. Raise the limit, for example with JAVA_OPTS=-Xmx"
            + Math.max(2, (megabytes + 511) / 512)
            + "g";
      }
    }
    if (failure instanceof StippleException
        || failure instanceof ParameterException
        || failure instanceof IOException
        || failure instanceof UncheckedIOException) {
      return String.valueOf(failure.getMessage());
    }
    return "this is a bug in stipple: " + failure + (verbose ? "" : " (--verbose shows where)");
  }
}
