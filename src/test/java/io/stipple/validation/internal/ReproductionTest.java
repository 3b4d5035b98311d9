package io.stipple.validation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stipple.testing.Engines;
import io.stipple.validation.internal.PublishedTable.Row;
import io.stipple.validation.internal.Reproduction.Settings;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproductionTest {
  private static Reproduction run(Paper paper, double effort, long seed, Integer... tables) {
    return Reproduction.run(
        new Settings(List.of(paper), List.of(tables), false, effort, seed), Engines.auto());
  }

  @ParameterizedTest
  @CsvSource({
    "HO_CHIU, 1719",
    "LANG_MARCON, 32",
    "EBNER_NESTMANN_SCHULTE, 4268",
    "SAADATJOUY_TAHERIYOUN, 132"
  })
  void everyTableIsWholeAndCited(Paper paper, int cells) {
    int found = 0;
    for (int number : paper.tables()) {
      PublishedTable table = new PublishedTable(paper, number);
      assertThat(table.source()).contains(" and ");
      assertThat(table.rows()).extracting(Row::label).doesNotHaveDuplicates();
      found += table.rows().stream().mapToInt(row -> row.columns().size()).sum();
    }
    assertThat(found).isEqualTo(cells);
  }

  @ParameterizedTest
  @CsvSource({
    "HO_CHIU, 3, 165",
    "HO_CHIU, 7, 143",
    "LANG_MARCON, 1, 25",
    "EBNER_NESTMANN_SCHULTE, 5, 72",
    "EBNER_NESTMANN_SCHULTE, 11, 96",
    "EBNER_NESTMANN_SCHULTE, 12, 48"
  })
  void aShortRunAgreesWithTheTable(Paper paper, int table, int compared) {
    Reproduction result = run(paper, 0.05, 1, table);
    assertThat(result.compared()).isEqualTo(compared);
    assertThat(result.count(Verdict.AGREES)).isGreaterThanOrEqualTo((int) (0.9 * compared));
  }

  @Test
  void theSpectralTestsHaveTheirPublishedLevelAndPower() {
    Set<String> chosen =
        Set.of(
            "A=P(10) B=P(10) side=10", "A=P(10) B=P(20) side=sqrt(100)", "A=P(35) B=P(50) side=5");
    Paper paper = Paper.SAADATJOUY_TAHERIYOUN;
    TableRun tableRun =
        new TableRun(new Settings(List.of(paper), List.of(), false, 1, 1), Engines.auto());
    PublishedTable table = new PublishedTable(paper, 1);
    table.rows().stream()
        .filter(row -> chosen.contains(row.label()))
        .forEach(new SpectraStudy(tableRun)::fill);
    assertThat(tableRun.result(table).cells())
        .hasSize(9)
        .allMatch(c -> c.verdict() == Verdict.AGREES);
  }

  @Test
  void aWrongRateDiffersAndIsUnexplained() {
    Paper paper = Paper.LANG_MARCON;
    TableRun tableRun =
        new TableRun(new Settings(List.of(paper), List.of(), false, 1, 1), Engines.auto());
    PublishedTable table = new PublishedTable(paper, 2);
    tableRun.compare(table.rows().get(1), "T2", new Rate(0.9, 1000, 0));
    Cell cell = tableRun.result(table).cells().get(0);
    assertThat(cell.verdict()).isEqualTo(Verdict.DIFFERS);
    assertThat(cell.cause()).isEqualTo("unexplained");
  }

  @Test
  void aTableDependsOnTheSeedAndNotOnTheOtherTables() {
    Paper paper = Paper.EBNER_NESTMANN_SCHULTE;
    ReproducedTable alone = run(paper, 0.01, 1, 13).tables().get(0);
    assertThat(run(paper, 0.01, 1, 7, 13).tables().get(1)).isEqualTo(alone);
    assertThat(run(paper, 0.01, 2, 13).tables().get(0)).isNotEqualTo(alone);
  }

  @Test
  void refusesImpossibleSettings() {
    assertThatThrownBy(() -> run(Paper.HO_CHIU, 1, 1, 9)).hasMessageContaining("not 9");
    assertThatThrownBy(() -> run(Paper.HO_CHIU, 0, 1)).hasMessageContaining("effort");
    assertThatThrownBy(() -> new Settings(List.of(Paper.values()), List.of(1), false, 1, 1))
        .hasMessageContaining("exactly one paper");
  }

  @Test
  @Tag("slow")
  void nineInTenCellsOfEachPaperAgree() {
    for (Paper paper : Paper.values()) {
      Reproduction result = run(paper, 1, 1);
      int agree = result.count(Verdict.AGREES);
      System.out.printf("%s: %d of %d cells agree%n", paper.label(), agree, result.compared());
      assertThat((double) agree / result.compared()).as(paper.label()).isGreaterThanOrEqualTo(0.9);
    }
  }
}
