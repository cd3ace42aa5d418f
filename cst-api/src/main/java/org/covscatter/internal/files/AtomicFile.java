package org.covscatter.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import org.covscatter.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * A file that replaces its target only on {@link #commit}, so a failure or a kill leaves the
 * earlier file whole. A device or a named pipe can't be replaced, and is written directly.
 */
public final class AtomicFile implements Closeable {
  private final Path target;
  private final @Nullable Path draft;
  private final FileChannel channel;
  private final OutputStream stream;

  private AtomicFile(Path target, @Nullable Path draft, FileChannel channel) {
    this.target = target;
    this.draft = draft;
    this.channel = channel;
    stream = new BufferedOutputStream(new Named(Channels.newOutputStream(channel)), 1 << 16);
  }

  /** Starts a replacement for {@code target}, or for the file that it links to. */
  public static AtomicFile create(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      throw InvalidInputException.of("can't write %s: it is a folder", target);
    }
    try {
      if (Files.exists(target) && !Files.isRegularFile(target)) {
        return new AtomicFile(target, null, FileChannel.open(target, WRITE));
      }
      Path real = Files.exists(target) ? target.toRealPath() : target.toAbsolutePath();
      if (!Files.isDirectory(real.resolveSibling("."))) {
        throw InvalidInputException.of("can't write %s: its folder does not exist", target);
      }
      TemporaryFile draft = TemporaryFile.beside(real);
      return new AtomicFile(real, draft.path(), draft.channel());
    } catch (AccessDeniedException e) {
      throw new InvalidInputException("can't write " + target + ": permission denied", e);
    }
  }

  /** Replaces a file with text in UTF-8. */
  public static void write(Path target, String text) throws IOException {
    try (AtomicFile file = create(target)) {
      file.stream().write(text.getBytes(UTF_8));
      file.commit();
    }
  }

  /** Fails now, and not after a long computation, if the target could not be replaced. */
  public static void requireWritable(Path target) throws IOException {
    if (Files.isDirectory(target) || Files.isRegularFile(target) || !Files.exists(target)) {
      create(target).close();
    }
  }

  /** Returns a buffered stream to the new content. Leave it open. */
  public OutputStream stream() {
    return stream;
  }

  /** Flushes the stream and returns its channel, for writing at a position. Leave it open. */
  public FileChannel channel() throws IOException {
    stream.flush();
    return channel;
  }

  /** Puts the new content on disk, and in the target's place. */
  public void commit() throws IOException {
    stream.flush();
    if (draft != null) {
      channel.force(true);
      PosixFileAttributeView earlier =
          Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (earlier != null && Files.exists(target)) {
        Files.setPosixFilePermissions(draft, earlier.readAttributes().permissions());
      }
      // Closing gives up the lock that marks the draft as in use, so it comes after the move.
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      channel.close();
    }
  }

  /** Discards the new content, unless it was committed. */
  @Override
  public void close() throws IOException {
    channel.close();
    if (draft != null) {
      Files.deleteIfExists(draft);
    }
  }

  /** Adds the file's name to a failed write's message, which the system leaves out. */
  private final class Named extends FilterOutputStream {
    Named(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        throw new IOException("can't write " + target + ": " + e.getMessage(), e);
      }
    }
  }
}
