package org.covscatter.data.internal.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * A cursor over the elements of one XML part. It ignores namespaces, which are all that tells the
 * elements of a strict workbook from those of a transitional one.
 */
final class XmlPart implements Closeable {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final XMLStreamReader reader;
  private final InputStream in;

  XmlPart(XMLStreamReader reader, InputStream in) {
    this.reader = reader;
    this.in = in;
  }

  /** Moves to the start of the next element, or returns false at the end of the part. */
  boolean nextElement() throws XMLStreamException {
    return nextElementIn("");
  }

  /** Moves to the start of the next element, or returns false where the named one ends. */
  boolean nextElementIn(String enclosing) throws XMLStreamException {
    while (reader.hasNext()) {
      int event = reader.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        if (!is("Choice") && !is("extLst")) {
          return true;
        }
        // Both hold a vendor's extensions, whose elements reuse the standard's names.
        skip();
      } else if (event == XMLStreamConstants.END_ELEMENT && is(enclosing)) {
        return false;
      }
    }
    return false;
  }

  boolean is(String name) {
    return reader.getLocalName().equals(name);
  }

  /** Returns the current element's attribute, or "" if it has none of that name. */
  String attribute(String name) {
    for (int index = 0; index < reader.getAttributeCount(); index++) {
      if (reader.getAttributeLocalName(index).equals(name)) {
        return reader.getAttributeValue(index).strip();
      }
    }
    return "";
  }

  /** Reads the current element's text, in which {@code _x000D_} stands for a character. */
  String text() throws XMLStreamException {
    String text = reader.getElementText();
    return text.contains("_x")
        ? ESCAPE
            .matcher(text)
            .replaceAll(
                match ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(match.group(1), 16))))
        : text;
  }

  /** Reads a string that may be in runs of several fonts, without its guide to pronunciation. */
  String richText() throws XMLStreamException {
    String enclosing = reader.getLocalName();
    StringBuilder text = new StringBuilder();
    while (nextElementIn(enclosing)) {
      if (is("t")) {
        text.append(text());
      } else if (is("rPh")) {
        skip();
      }
    }
    return text.toString();
  }

  private void skip() throws XMLStreamException {
    for (int depth = 1; depth > 0; ) {
      int event = reader.next();
      depth += event == XMLStreamConstants.START_ELEMENT ? 1 : 0;
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
