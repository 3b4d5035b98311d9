package io.stipple.io.internal;

import java.util.ArrayList;
import java.util.List;

/** The notes and warnings that gather while one file is read. */
final class Remarks {
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  void note(String text) {
    notes.add(text);
  }

  void warn(String text) {
    warnings.add(text);
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }
}
