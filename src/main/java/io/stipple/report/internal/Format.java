package io.stipple.report.internal;

import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** How a report is written. */
public enum Format {
  TEXT,
  JSON,
  CSV;

  /** Writes a whole report, and leaves the writer open. Only JSON has room for the warnings. */
  public void write(Report report, List<String> warnings, Writer out) throws IOException {
    switch (this) {
      case TEXT -> report.text(new Text(out));
      case JSON -> {
        Json json = new Json(out);
        json.beginObject().field("schema", Json.SCHEMA);
        report.json(json);
        json.field("warnings", warnings).endObject().finish();
      }
      case CSV -> report.csv(new Csv(out));
    }
  }
}
