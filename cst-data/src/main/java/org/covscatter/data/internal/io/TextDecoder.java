package org.covscatter.data.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.notes.ReadError;
import org.covscatter.internal.messages.UserOption;

/**
 * Decodes text in one pass. A byte-order mark decides the encoding, or else the user's choice.
 * Without either, UTF-16 shows in its zero bytes; anything else is UTF-8, and a byte that is not
 * valid there is Windows-1252.
 */
public final class TextDecoder extends Reader {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private final InputFile input;
  private final InputStream in;
  private final CharsetDecoder decoder;
  private final boolean tabsAsSpaces;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(1 << 16).limit(0);
  private String trailer;
  private boolean started;

  /** Reads the input, then {@code trailer}. */
  public TextDecoder(InputFile input, boolean tabsAsSpaces, String trailer) throws IOException {
    this.input = input;
    decoder = charset(input.start()).newDecoder();
    in = input.content();
    this.tabsAsSpaces = tabsAsSpaces;
    this.trailer = trailer;
  }

  /** Returns the first characters of the text. */
  public static String start(InputFile input, int maxCharacters) throws IOException {
    CharBuffer start = CharBuffer.allocate(maxCharacters);
    try (Reader text = new TextDecoder(input, false, "\n")) {
      text.read(start);
    }
    return start.flip().toString();
  }

  /** Tells whether the input is valid UTF-8 and not plain ASCII, as other text hardly ever is. */
  public static boolean isEvidentlyUtf8(InputFile input) throws IOException {
    boolean beyondAscii = false;
    try (Reader text = new InputStreamReader(input.content(), UTF_8.newDecoder())) {
      char[] block = new char[1 << 16];
      for (int count = text.read(block); count >= 0; count = text.read(block)) {
        for (int at = 0; at < count; at++) {
          beyondAscii |= block[at] > 0x7f;
        }
      }
    } catch (CharacterCodingException e) {
      return false;
    }
    return beyondAscii;
  }

  private Charset charset(byte[] start) {
    int[] zeros = new int[2];
    int controls = 0;
    for (int index = 0; index < start.length; index++) {
      zeros[index % 2] += start[index] == 0 ? 1 : 0;
      controls += start[index] > 0 && start[index] < '\t' ? 1 : 0;
    }
    String mark = new String(start, 0, Math.min(4, start.length), ISO_8859_1);
    if (mark.equals("\u00ff\u00fe\0\0")) {
      return Charset.forName("UTF-32LE");
    } else if (mark.startsWith("\u00ff\u00fe")) {
      return UTF_16LE;
    } else if (mark.startsWith("\u00fe\u00ff")) {
      return UTF_16BE;
    } else if (mark.startsWith("\u00ef\u00bb\u00bf")) {
      return UTF_8;
    } else if (input.encoding().isPresent()) {
      return input.encoding().get();
    } else if (controls > 4 || Math.min(zeros[0], zeros[1]) > start.length / 8) {
      throw InvalidInputException.of(
          ReadError.UNSUPPORTED_FORMAT,
          "%s holds binary data; expected delimited text, .xlsx, .npy, .npz or .mat",
          input.name());
    } else if (Math.max(zeros[0], zeros[1]) > start.length / 4) {
      return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
    }
    return UTF_8;
  }

  @Override
  public int read(char[] destination, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (!refill()) {
        return -1;
      }
    }
    int count = Math.min(length, chars.remaining());
    chars.get(destination, offset, count);
    for (int index = offset; tabsAsSpaces && index < offset + count; index++) {
      destination[index] = destination[index] == '\t' ? ' ' : destination[index];
    }
    return count;
  }

  private boolean refill() throws IOException {
    bytes.compact();
    int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
    bytes.position(bytes.position() + count).flip();
    chars.clear();
    if (!bytes.hasRemaining()) {
      chars.put(trailer).flip();
      trailer = "";
      return chars.hasRemaining();
    }
    while (decoder.decode(bytes, chars, count == 0).isError()) {
      if (input.encoding().isPresent()) {
        throw InvalidInputException.of(
            ReadError.WRONG_ENCODING,
            "%s is not valid %s text; check the name given to %s",
            input.name(),
            decoder.charset(),
            UserOption.ENCODING);
      } else if (!decoder.charset().equals(UTF_8)) {
        throw InvalidInputException.of(
            "%s is damaged or cut-off %s text", input.name(), decoder.charset());
      }
      input.assumeCodePage();
      chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
    }
    chars.flip();
    if (!started && chars.hasRemaining() && chars.get(0) == '\ufeff') {
      chars.position(1);
    }
    started = true;
    return true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
