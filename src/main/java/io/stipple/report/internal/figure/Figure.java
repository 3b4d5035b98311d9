package io.stipple.report.internal.figure;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One picture.
 *
 * @param caption how to read it
 * @param elements SVG, for a canvas of {@link #WIDTH} by {@link #HEIGHT}
 */
public record Figure(String title, String caption, String elements) {
  static final int WIDTH = 440;
  static final int HEIGHT = 420;

  /** Writes one SVG image, with the figures side by side. */
  public static void writeSvg(List<Figure> figures, Writer out) throws IOException {
    int width = WIDTH * figures.size();
    out.write(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\""
            + width
            + "\" height=\""
            + HEIGHT
            + "\"");
    out.write(
        " viewBox=\"0 0 "
            + width
            + " "
            + HEIGHT
            + "\" font-family=\"sans-serif\" font-size=\"12\" fill=\""
            + Palette.INK
            + "\">\n");
    out.write(
        "<title>"
            + Markup.text(figures.stream().map(Figure::title).collect(Collectors.joining("; ")))
            + "</title>\n");
    out.write("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    for (int i = 0; i < figures.size(); i++) {
      out.write(
          "<g transform=\"translate("
              + i * WIDTH
              + ")\"><desc>"
              + Markup.text(figures.get(i).caption)
              + "</desc>\n");
      out.write(figures.get(i).elements + "</g>\n");
    }
    out.write("</svg>\n");
  }
}
