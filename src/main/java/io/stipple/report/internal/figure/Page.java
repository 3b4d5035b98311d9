package io.stipple.report.internal.figure;

import io.stipple.report.internal.Report;
import io.stipple.report.internal.Text;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A report as one HTML file, which needs no other file and runs no script.
 *
 * @param meaning a paragraph under the headline, or empty
 */
public record Page(String headline, String meaning, List<Figure> figures) {
  private static final String STYLE =
      """
      body { font: 16px/1.5 sans-serif; color: #222; background: #fff; max-width: 1180px; margin: 2em auto; padding: 0 1em }
      h1 { font-size: 1.6em; line-height: 1.25; margin-bottom: .4em }
      h2 { font-size: 1.1em; margin-top: 1.8em }
      p, li { max-width: 52em; overflow-wrap: anywhere }
      .figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(340px, 100%), 1fr)); gap: 1.5em; margin-top: 1.5em }
      figure { margin: 0 }
      svg { width: 100%; height: auto }
      figcaption { font-size: .85em; color: #444 }
      pre { background: #f4f4f4; padding: 1em; overflow-x: auto; font-size: .85em }
      ul { border-left: 4px solid #d55e00 }
      """;

  /** Writes the page, with the text of a report and the command that made it. */
  public void write(Report report, List<String> warnings, String command, Writer out)
      throws IOException {
    out.write("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
    out.write("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    out.write(
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n");
    out.write(
        element("title", "stipple: " + headline)
            + "<style>\n"
            + STYLE
            + "</style>\n</head>\n<body>\n");
    out.write(element("h1", headline) + element("p", meaning));
    if (!warnings.isEmpty()) {
      out.write(
          "<ul>\n"
              + warnings.stream()
                  .map(warning -> element("li", "Warning: " + warning))
                  .collect(Collectors.joining())
              + "</ul>\n");
    }
    out.write("<div class=\"figures\">\n");
    for (Figure figure : figures) {
      out.write("<figure>\n");
      Figure.writeSvg(List.of(figure), out);
      out.write(element("figcaption", figure.caption()) + "</figure>\n");
    }
    StringWriter text = new StringWriter();
    report.pageText(new Text(text));
    out.write("</div>\n" + element("h2", "In full"));
    out.write(
        "<pre>"
            + text.toString().lines().map(Markup::text).collect(Collectors.joining("\n"))
            + "</pre>\n");
    out.write(element("h2", "To reproduce this") + element("pre", command) + "</body>\n</html>\n");
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + Markup.text(text) + "</" + tag + ">\n";
  }
}
