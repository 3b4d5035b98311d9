package io.stipple.release;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Writes a command line's commands and flags, one promise a line. Java types play no part. */
public final class Flags {
  /** As in "-o, --output=FILE". Descriptions are indented further. */
  private static final Pattern HELP_ENTRY =
      Pattern.compile("(?m)^ {2,6}(-[\\w-]+(?:, -[\\w-]+)*)(=?)");

  private Flags() {}

  /** From picocli's model of a command and those below it. */
  public static SortedSet<String> of(String name, CommandLine command) {
    SortedSet<String> lines = new TreeSet<>(List.of(name + ": is a command"));
    for (OptionSpec option : command.getCommandSpec().options()) {
      add(name, List.of(option.names()), option.arity().max() > 0, lines);
    }
    command.getSubcommands().forEach((word, sub) -> lines.addAll(of(name + " " + word, sub)));
    return lines;
  }

  /** From the help, for a command whose parser is its own secret. */
  public static SortedSet<String> ofHelp(String name, String help) {
    SortedSet<String> lines = new TreeSet<>(List.of(name + ": is a command"));
    Matcher entry = HELP_ENTRY.matcher(help);
    while (entry.find()) {
      add(name, List.of(entry.group(1).split(", ")), !entry.group(2).isEmpty(), lines);
    }
    return lines;
  }

  private static void add(
      String command, List<String> names, boolean takesValue, SortedSet<String> lines) {
    for (String name : names) {
      lines.add(command + ": " + name + (takesValue ? " takes a value" : " takes no value"));
      names.stream()
          .filter(other -> name.compareTo(other) < 0)
          .forEach(other -> lines.add(command + ": " + name + " means " + other));
    }
  }
}
