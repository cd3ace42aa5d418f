package org.covscatter.data.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;

/**
 * Text with only a range of its lines left. Earlier lines are emptied, so that all keep their
 * numbers.
 */
final class LineWindow extends Reader {
  private final Reader text;
  private final LineRange lines;
  private final Reader trailer;
  private long line = 1;
  private boolean afterReturn;

  /** Reads the lines of the range, then {@code trailer}. */
  LineWindow(Reader text, LineRange lines, String trailer) {
    this.text = text;
    this.lines = lines;
    this.trailer = new StringReader(trailer);
  }

  @Override
  public int read(char[] chars, int offset, int length) throws IOException {
    int kept = 0;
    while (kept == 0 && length > 0) {
      int count = line > lines.last() ? -1 : text.read(chars, offset, length);
      if (count < 0) {
        return trailer.read(chars, offset, length);
      }
      for (int at = offset; at < offset + count && line <= lines.last(); at++) {
        char c = chars[at];
        if (line >= lines.first() || c == '\r' || c == '\n') {
          chars[offset + kept++] = c;
        }
        line += c == '\r' || (c == '\n' && !afterReturn) ? 1 : 0;
        afterReturn = c == '\r';
      }
    }
    return kept;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
