package org.covscatter.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.covscatter.Note;
import org.covscatter.internal.files.AtomicFile;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.words.Text;

/**
 * One self-contained HTML page: no script, and nothing fetched. All text given to it is escaped.
 */
public final class Page {
  private static final String STYLE =
      """
      body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #1a1a1a; background: #fff;
        max-width: 760px; margin: 2.5em auto; padding: 0 1em; overflow-wrap: anywhere; }
      h1 { font-size: 1.6em; margin-bottom: .3em; }
      h2 { font-size: 1.15em; margin: 2em 0 .5em; }
      table { border-collapse: collapse; margin: 1em 0; font-size: .93em;
        border-top: 1.5px solid #1a1a1a; border-bottom: 1.5px solid #1a1a1a; }
      /* A shade at the right edge says that there is more; white covers it at the table's end. */
      .scrolls { overflow-x: auto; background: linear-gradient(#fff, #fff) right / 1em 100% no-repeat local,
        linear-gradient(to left, #0004, #0000) right / 1em 100% no-repeat; }
      th { border-bottom: 1px solid #1a1a1a; }
      th, td { padding: .2em .7em; text-align: left; vertical-align: top; overflow-wrap: break-word; }
      td { white-space: nowrap; }
      .number { text-align: right; font-variant-numeric: tabular-nums; }
      .prose { white-space: normal; min-width: 10em; overflow-wrap: anywhere; }
      aside { background: #fff8e6; border-left: 4px solid #e69f00; padding: .1em .9em; margin: 1em 0; }
      aside p { margin: .5em 0; }
      figure { margin: 1.5em 0; break-inside: avoid; }
      figure svg { max-width: 100%; height: auto; }
      figcaption { font-size: .9em; color: #444; }
      figcaption a { color: #0072b2; white-space: nowrap; }
      pre { white-space: pre-wrap; background: #f4f4f4; padding: .7em; font-size: .88em; }
      @media print { figcaption a { display: none; } }
      """;

  /** About how many characters of a table fit the page's width. */
  private static final int CHARACTERS_ACROSS = 96;

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final Map<String, Svg> figures = new LinkedHashMap<>();

  /** Starts a page. */
  public Page(String title) {
    this.title = title;
    element("h1", title);
  }

  /** Adds a section's heading. */
  public Page heading(String text) {
    return element("h2", text);
  }

  /** Adds a paragraph. */
  public Page paragraph(String text) {
    return element("p", text);
  }

  /**
   * Adds notes. Warnings go in a box that stands out, since a reader must know them before
   * believing the results.
   */
  public Page notes(List<Note> notes, Note.Wording wording) {
    Predicate<Note> isWarning = note -> note.severity().compareTo(Note.Severity.WARNING) >= 0;
    Consumer<Note> add = note -> element("p", Message.NOTE_PREFIX + note.text(wording));
    if (notes.stream().anyMatch(isWarning)) {
      body.append("<aside role=\"note\">\n");
      notes.stream().filter(isWarning).forEach(add);
      body.append("</aside>\n");
    }
    notes.stream().filter(isWarning.negate()).forEach(add);
    return this;
  }

  /** Adds fixed-width text, such as a command, and keeps its line breaks. */
  public Page code(String text) {
    body.append(text.lines().map(Text::escape).collect(joining("\n", "<pre>", "</pre>\n")));
    return this;
  }

  /** Adds a table, which scrolls by itself on a narrow screen. */
  public Page table(TextGrid grid) {
    body.append("<div class=\"scrolls\">\n").append(grid.html()).append("</div>\n");
    return this;
  }

  /**
   * Adds a table that may have any number of columns. If it is wider than the page, it is cut into
   * several, which repeat its first column, since a long table's scroll bar is out of sight.
   */
  public Page wideTable(TextGrid grid) {
    grid.parts(CHARACTERS_ACROSS).forEach(this::table);
    return this;
  }

  /**
   * Adds a numbered figure, with a link that saves it as a file of its own. The name, which may
   * hold users' text, is made safe for a file.
   */
  public Page figure(String name, Svg drawing, String caption) {
    String svg = drawing.toString();
    String plain =
        name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
    String stem = plain.substring(0, Math.min(plain.length(), 100));
    String file = stem;
    for (int copy = 2; figures.containsKey(file); copy++) {
      file = stem + "-" + copy;
    }
    figures.put(file, drawing);
    body.append(
        Text.format(
            "<figure>\n%s<figcaption><b>Figure %d.</b> %s <a download=\"%s.svg\""
                + " href=\"data:image/svg+xml;base64,%s\">Save as SVG</a></figcaption>\n</figure>\n",
            svg,
            figures.size(),
            Text.escape(caption),
            file,
            Base64.getEncoder().encodeToString(svg.getBytes(UTF_8))));
    return this;
  }

  /** Writes the page, replacing an earlier file atomically. */
  public void write(Path file) throws IOException {
    OutputNames.requirePage(file);
    AtomicFile.write(file, toString());
  }

  /**
   * Writes each figure as NAME.svg, and its numbers as NAME.csv, in a folder that is made if need
   * be.
   */
  public void writeFigures(Path folder) throws IOException {
    OutputNames.requireFolder(folder);
    Files.createDirectories(folder);
    for (Map.Entry<String, Svg> figure : figures.entrySet()) {
      AtomicFile.write(folder.resolve(figure.getKey() + ".svg"), figure.getValue().toString());
      AtomicFile.write(folder.resolve(figure.getKey() + ".csv"), figure.getValue().toCsv());
    }
  }

  /** Returns the HTML. */
  @Override
  public String toString() {
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>"
        + Text.escape(title)
        + "</title>\n<style>\n"
        + STYLE
        + "</style>\n</head>\n<body>\n"
        + body
        + "</body>\n</html>\n";
  }

  private Page element(String tag, String text) {
    body.append('<').append(tag).append('>').append(Text.escape(text));
    body.append("</").append(tag).append(">\n");
    return this;
  }
}
