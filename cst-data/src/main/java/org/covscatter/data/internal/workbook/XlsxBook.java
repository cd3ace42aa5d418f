package org.covscatter.data.internal.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.io.InputFile;

/**
 * A workbook's list of sheets, and what their cells refer to: strings, formats and the calendar.
 */
public final class XlsxBook {
  private final String file;
  private final WorkbookArchive archive;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> strings = new ArrayList<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private boolean from1904;

  private XlsxBook(InputFile input) throws IOException, XMLStreamException {
    file = input.name();
    archive = new WorkbookArchive(input);
    archive.verify();
    String main =
        archive.links("").stream()
            .filter(link -> link.kind().equals("officeDocument"))
            .map(WorkbookArchive.Link::part)
            .findFirst()
            .orElse("xl/workbook.xml");
    if (main.endsWith(".bin")) {
      throw InvalidInputException.of(
          "%s is a binary .xlsb workbook; save it as CSV or .xlsx", file);
    }
    List<WorkbookArchive.Link> links = archive.links(main);
    if (!archive.has(main) || !readSheets(main, links)) {
      throw InvalidInputException.of(
          "%s is a zip archive but no .xlsx workbook; unpack it, or save it as CSV, .xlsx or .npy",
          file);
    }
    for (WorkbookArchive.Link link : links) {
      if (link.kind().equals("sharedStrings") && archive.has(link.part())) {
        readStrings(link.part());
      } else if (link.kind().equals("styles") && archive.has(link.part())) {
        readFormats(link.part());
      }
    }
  }

  /** Opens a workbook, strict or transitional. */
  public static XlsxBook open(InputFile input) {
    try {
      return new XlsxBook(input);
    } catch (IOException | XMLStreamException | IllegalArgumentException e) {
      throw damaged(input.name(), e);
    }
  }

  /** Returns the sheets of cells in their order, without those that hold only a chart. */
  public List<Sheet> sheets() {
    return sheets;
  }

  /** Starts at the top of a sheet. */
  public SheetCursor read(Sheet sheet) {
    try {
      return new SheetCursor(this, archive.stream(sheet.part()));
    } catch (IOException | XMLStreamException e) {
      throw damaged(file, e);
    }
  }

  String file() {
    return file;
  }

  String string(int index) {
    return strings.get(index);
  }

  CellFormat format(int style) {
    return style < formats.size() ? formats.get(style) : CellFormat.GENERAL;
  }

  boolean countsFrom1904() {
    return from1904;
  }

  static InvalidInputException damaged(String file, Exception cause) {
    return cause instanceof InvalidInputException invalid
        ? invalid
        : new InvalidInputException(file + " is a damaged or cut-off workbook", cause);
  }

  /** Lists the sheets, or returns false if the part is some other kind of document. */
  private boolean readSheets(String part, List<WorkbookArchive.Link> links)
      throws IOException, XMLStreamException {
    Map<String, String> worksheets = new HashMap<>();
    links.stream()
        .filter(link -> link.kind().equals("worksheet"))
        .forEach(link -> worksheets.put(link.id(), link.part()));
    try (XmlPart in = archive.open(part)) {
      if (!in.nextElement() || !in.is("workbook")) {
        return false;
      }
      while (in.nextElement()) {
        String target = in.is("sheet") ? worksheets.get(in.attribute("id")) : null;
        if (target != null) {
          boolean hidden = in.attribute("state").matches("hidden|veryHidden");
          sheets.add(new Sheet(in.attribute("name"), hidden, target));
        } else if (in.is("workbookPr")) {
          from1904 = in.attribute("date1904").matches("1|true|on");
        }
      }
    }
    return true;
  }

  private void readStrings(String part) throws IOException, XMLStreamException {
    try (XmlPart in = archive.open(part)) {
      while (in.nextElement()) {
        if (in.is("si")) {
          strings.add(in.richText());
        }
      }
    }
  }

  /** Reads {@code numFmts} and {@code cellXfs}. Other lists reuse their elements' names. */
  private void readFormats(String part) throws IOException, XMLStreamException {
    Map<Integer, CellFormat> custom = new HashMap<>();
    List<Integer> ids = new ArrayList<>();
    try (XmlPart in = archive.open(part)) {
      while (in.nextElement()) {
        String list = in.is("numFmts") ? "numFmts" : in.is("cellXfs") ? "cellXfs" : "";
        while (!list.isEmpty() && in.nextElementIn(list)) {
          String written = in.attribute("numFmtId");
          int id = written.isEmpty() ? 0 : Integer.parseInt(written);
          if (in.is("numFmt")) {
            custom.put(id, CellFormat.of(in.attribute("formatCode")));
          } else if (in.is("xf")) {
            ids.add(id);
          }
        }
      }
    }
    ids.forEach(id -> formats.add(custom.getOrDefault(id, CellFormat.builtIn(id))));
  }

  /** A sheet: its name on the tab, whether that is hidden, and its part of the archive. */
  public record Sheet(String name, boolean hidden, String part) {}
}
