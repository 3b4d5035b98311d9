package io.stipple.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class FlagsTest {
  private static OptionSpec flag(Class<?> type, String... names) {
    return OptionSpec.builder(names).type(type).description("Unlike --other, does this.").build();
  }

  private static CommandLine tool(String command, OptionSpec... flags) {
    CommandSpec spec = CommandSpec.create();
    List.of(flags).forEach(spec::addOption);
    return new CommandLine(CommandSpec.create()).addSubcommand(command, spec);
  }

  private static List<String> brokenBy(CommandLine now) {
    CommandLine release = tool("run", flag(int.class, "-n", "--size"));
    return Promises.broken(Flags.of("tool", release), Flags.of("tool", now));
  }

  @Test
  void aRemovedCommandFlagOrAliasIsReported() {
    assertThat(brokenBy(tool("go", flag(int.class, "-n", "--size"))))
        .contains("gone or changed: tool run: is a command");
    assertThat(brokenBy(tool("run"))).contains("gone or changed: tool run: --size takes a value");
    assertThat(brokenBy(tool("run", flag(int.class, "--size"))))
        .contains("gone or changed: tool run: -n takes a value");
  }

  @Test
  void aFlagThatChangesItsMeaningIsReported() {
    assertThat(brokenBy(tool("run", flag(boolean.class, "-n", "--size"))))
        .contains("gone or changed: tool run: --size takes a value");
    assertThat(brokenBy(tool("run", flag(int.class, "-n"), flag(int.class, "--size"))))
        .containsExactly("gone or changed: tool run: --size means -n");
  }

  @Test
  void additionsAndAnotherJavaTypePass() {
    assertThat(
            brokenBy(
                tool("run", flag(String.class, "--count", "--size", "-n"), flag(int.class, "-k"))))
        .isEmpty();
  }

  @Test
  void theHelpGivesTheSameLinesAsTheModel() {
    CommandLine command =
        tool("run", flag(int.class, "-n", "--size", "--count"), flag(boolean.class, "--dry-run"))
            .getSubcommands()
            .get("run");
    assertThat(Flags.ofHelp("run", command.getUsageMessage(CommandLine.Help.Ansi.OFF)))
        .isEqualTo(Flags.of("run", command));
  }
}
