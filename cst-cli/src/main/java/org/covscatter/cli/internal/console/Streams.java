package org.covscatter.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import org.covscatter.Note;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Flags;

/**
 * A run's three streams. Results go to {@code out}, and everything else to {@code err}, in UTF-8.
 *
 * @param interactive whether a person is watching, so that progress may be drawn
 */
public record Streams(InputStream in, OutputStream out, PrintStream err, boolean interactive) {
  /** Thrown when the program that reads standard output has closed it, as {@code head} does. */
  public static final class ClosedPipeException extends IOException {
    private static final long serialVersionUID = 1;

    ClosedPipeException(IOException cause) {
      super(cause);
    }
  }

  public static Streams standard() {
    return new Streams(
        System.in,
        new StandardOutput(),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
        isTerminal());
  }

  /**
   * Tells whether standard error is a terminal. The Unix launcher passes that as a property.
   * Without it, Java can tell only whether standard input and output both are.
   */
  @SuppressWarnings("SystemConsoleNull") // From JDK 22, isTerminal() decides.
  private static boolean isTerminal() {
    if (System.getProperty("cst.terminal") != null) {
      return Boolean.getBoolean("cst.terminal");
    }
    Console console = System.console();
    try {
      return console != null
          && (Runtime.version().feature() < 22
              || (boolean) Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /**
   * Returns streams that drop further output, and throw nothing, once the output pipe is closed.
   */
  public Streams ignoringClosedPipe() {
    return new Streams(
        in,
        new FilterOutputStream(out) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
              out.write(bytes, offset, length);
            } catch (ClosedPipeException e) {
              out = OutputStream.nullOutputStream();
            }
          }
        },
        err,
        interactive);
  }

  /** Prints part of the result. */
  public void print(Object text) throws IOException {
    out.write(text.toString().getBytes(UTF_8));
    out.flush();
  }

  /** Prints one line on standard error, as it is. */
  public void note(String line) {
    err.println(Text.printable(line));
  }

  /** Standard output that throws on a failed write, which System.out would hide. */
  private static final class StandardOutput extends OutputStream {
    private final FileOutputStream descriptor = new FileOutputStream(FileDescriptor.out);

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        descriptor.write(bytes, offset, length);
      } catch (IOException e) {
        throw isPipe() ? new ClosedPipeException(e) : e;
      }
    }

    /**
     * Tells whether the output is a pipe, by its having no position. The message for a broken pipe
     * is no guide, since the system translates it.
     */
    private boolean isPipe() {
      try {
        return descriptor.getChannel().position() < 0;
      } catch (IOException e) {
        return true;
      }
    }
  }

  /** Prints a note on one line, with the options that it advises in the command's words. */
  public void printNote(Note note) {
    note(Message.NOTE_PREFIX + note.text(Flags.WORDING));
  }

  /** Prints each note as {@link #printNote} does. */
  public void printNotes(List<Note> notes) {
    notes.forEach(this::printNote);
  }
}
