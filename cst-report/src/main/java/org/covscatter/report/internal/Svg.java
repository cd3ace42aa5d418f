package org.covscatter.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.covscatter.internal.words.CellText;
import org.covscatter.internal.words.Text;

/** A drawing that stands alone: it carries its own size, font and colours. Its text is escaped. */
public final class Svg {
  /** The width of every figure, in pixels. */
  public static final int WIDTH = 720;

  /** The distance between the lines of a label that is {@linkplain #wrap wrapped}, in pixels. */
  public static final int LINE = 15;

  /** The colour of text and axes. */
  public static final String INK = "#1a1a1a";

  /** The colour of what is absent or secondary. */
  public static final String GREY = "#9a9a9a";

  /** Okabe and Ito's colours, which stay distinct for colour-blind readers, and then more. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#882255",
          "#999933", "#332288", "#8c510a", "#9933ee");

  /** Where a text lies relative to its point. */
  public enum Anchor {
    /** To its right. */
    START,
    /** Centred on it. */
    MIDDLE,
    /** To its left. */
    END
  }

  /** A point with whole coordinates, which are short to write. */
  record Pixel(int x, int y) {}

  private final int height;
  private final StringBuilder content = new StringBuilder();

  /**
   * The headings, and then a row for each point that is drawn, in blocks that are made on demand.
   */
  private final List<Supplier<Stream<List<?>>>> numbers = new ArrayList<>();

  /** Starts a white drawing. */
  public Svg(int height) {
    this.height = height;
  }

  /** Returns the colour of a series. */
  public static String colour(int index) {
    return COLOURS.get(index % COLOURS.size());
  }

  /** Draws a line through the points. */
  public void line(double[] x, double[] y, String colour, double width, boolean dashed) {
    add(
        "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\""
            + " stroke-linejoin=\"round\"%s/>",
        points(x, y), colour, width, dashed ? " stroke-dasharray=\"5 4\"" : "");
  }

  /** Draws a straight, solid line. */
  public void segment(double x1, double y1, double x2, double y2, String colour, double width) {
    line(new double[] {x1, x2}, new double[] {y1, y2}, colour, width, false);
  }

  /** Draws many straight lines, each given by its two ends, as one element. */
  void segments(List<List<Pixel>> ends, String colour, double width) {
    add(
        "<path fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\" d=\"%s\"/>",
        colour,
        width,
        ends.stream()
            .map(
                pair ->
                    pair.stream()
                        .map(end -> end.x() + " " + end.y())
                        .collect(Collectors.joining(" ", "M", "")))
            .collect(Collectors.joining()));
  }

  /** Fills the outline through the points. */
  public void area(double[] x, double[] y, String colour, double opacity) {
    add(
        "<polygon points=\"%s\" fill=\"%s\" fill-opacity=\"%.2f\"/>",
        points(x, y), colour, opacity);
  }

  /** Fills squares of one size and colour, given by their top left corners. */
  public void squares(List<int[]> corners, int side, String colour) {
    add(
        "<path fill=\"%s\" shape-rendering=\"crispEdges\" d=\"%s\"/>",
        colour,
        corners.stream()
            .map(at -> "M" + at[0] + " " + at[1] + "h" + side + "v" + side + "h-" + side + "z")
            .collect(Collectors.joining()));
  }

  /** Draws a circle, with a text that a browser shows under the pointer. */
  public void circle(double x, double y, double radius, String fill, String stroke, String tip) {
    add(
        "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" stroke=\"%s\"><title>%s</title></circle>",
        x, y, radius, fill, stroke, Text.escape(tip));
  }

  /** Writes text, centred vertically on {@code y}. */
  public void text(double x, double y, String text, Anchor anchor, String colour) {
    add(
        "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
        x, y + 4, anchor.name().toLowerCase(Locale.ROOT), colour, Text.escape(text));
  }

  void upwardText(double x, double y, String text) {
    add(
        "<text transform=\"translate(%.1f %.1f) rotate(-90)\" text-anchor=\"middle\" fill=\"%s\">%s</text>",
        x, y, INK, Text.escape(text));
  }

  /**
   * Adds a row to the numbers behind the drawing. The first row has the headings, and NaN is an
   * empty cell.
   */
  public void numbers(Object... cells) {
    numbers.add(() -> Stream.of(List.of(cells)));
  }

  /**
   * Adds a row of numbers for each column of a table. There may be millions, so they are made only
   * if they are saved.
   */
  public void numbersByColumn(int columns, IntFunction<List<?>> row) {
    numbers.add(() -> IntStream.range(0, columns).mapToObj(row));
  }

  String toCsv() {
    return numbers.stream()
        .flatMap(Supplier::get)
        .map(
            row ->
                row.stream()
                    .map(
                        cell ->
                            cell instanceof Double value && value.isNaN() ? "" : cell.toString())
                    .toList())
        .map(CellText::csvLine)
        .collect(Collectors.joining());
  }

  /** Returns the SVG element. */
  @Override
  public String toString() {
    return Text.format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d"
            + " %2$d\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" role=\"img\">\n"
            + "<rect width=\"%1$d\" height=\"%2$d\" fill=\"#fff\"/>\n%3$s</svg>\n",
        WIDTH, height, content);
  }

  /** Shortens a label to at most so many characters. */
  public static String shorten(String label, int length) {
    return label.codePointCount(0, label.length()) <= length
        ? label
        : label.substring(0, label.offsetByCodePoints(0, length - 1)) + "…";
  }

  /**
   * Breaks a label into lines of at most so many characters, after a space or a spec's punctuation
   * where it can. Unlike a shortened label, it can't be taken for another.
   */
  public static List<String> wrap(String label, int length) {
    return Pattern.compile(Text.format("(?s).{1,%1$d}\\z|.{1,%1$d}(?<=[ ,:|_])|.{%1$d}", length))
        .matcher(label)
        .results()
        .map(MatchResult::group)
        .toList();
  }

  private void add(String element, Object... arguments) {
    content.append(Text.format(element, arguments)).append('\n');
  }

  private static String points(double[] x, double[] y) {
    StringJoiner points = new StringJoiner(" ");
    String last = "";
    for (int i = 0; i < x.length; i++) {
      String point = Math.round(x[i] * 10) / 10.0 + "," + Math.round(y[i] * 10) / 10.0;
      if (!point.equals(last)) {
        points.add(point);
      }
      last = point;
    }
    return points.toString();
  }
}
