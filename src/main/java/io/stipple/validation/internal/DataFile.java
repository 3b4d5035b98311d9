package io.stipple.validation.internal;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A packaged CSV file, whose comments are lines of the form "# name: value". */
record DataFile(Map<String, String> facts, List<String> header, List<List<String>> rows) {
  static DataFile read(String name) {
    String path = "/io/stipple/validation/" + name;
    Map<String, String> facts = new HashMap<>();
    List<List<String>> lines = new ArrayList<>();
    try (InputStream in = Objects.requireNonNull(DataFile.class.getResourceAsStream(path), path);
        CsvReader<CsvRecord> reader =
            CsvReader.builder()
                .commentStrategy(CommentStrategy.READ)
                .ofCsvRecord(new InputStreamReader(in, StandardCharsets.UTF_8))) {
      for (CsvRecord line : reader) {
        if (line.isComment()) {
          String[] fact = line.getField(0).split(":", 2);
          facts.put(fact[0].strip(), fact[1].strip());
        } else {
          lines.add(line.getFields());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new DataFile(facts, lines.get(0), lines.subList(1, lines.size()));
  }

  String fact(String name) {
    return Objects.requireNonNull(facts.get(name), name);
  }
}
