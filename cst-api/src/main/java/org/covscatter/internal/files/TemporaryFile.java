package org.covscatter.internal.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/**
 * A hidden file that holds new content until it is whole, named {@code
 * .cst-MACHINE-PROCESS-RANDOM.tmp}. Its writer holds a lock on it. The system lifts that lock when
 * a process dies, so the next writer in the folder can tell a killed one's draft, and deletes it.
 *
 * @param path where it is
 * @param channel open for writing; closing it gives up the lock
 */
record TemporaryFile(Path path, FileChannel channel) {
  private static final Pattern NAME = Pattern.compile("\\.cst(-[0-9a-f]+)+\\.tmp");
  private static final String THIS_MACHINE =
      ".cst-" + Integer.toHexString(machine().hashCode()) + "-";
  private static final String THIS_PROCESS = THIS_MACHINE + Integer.toHexString(process()) + "-";

  /**
   * How old another machine's draft must be before it is deleted, since a shared file system may
   * not show that machine's locks.
   */
  private static final Duration PATIENCE = Duration.ofDays(1);

  /** Starts a draft in the target's folder, and deletes the abandoned ones there. */
  static TemporaryFile beside(Path target) throws IOException {
    deleteAbandoned(target.resolveSibling("."));
    while (true) {
      String random = Long.toHexString(ThreadLocalRandom.current().nextLong());
      Path path = target.resolveSibling(THIS_PROCESS + random + ".tmp");
      TemporaryFile draft = new TemporaryFile(path, FileChannel.open(path, CREATE_NEW, WRITE));
      if (draft.claim()) {
        if (path.getFileSystem() == FileSystems.getDefault()) {
          // Unlike a shutdown hook of our own, this waits for the program's hooks, which may save.
          path.toFile().deleteOnExit();
        }
        return draft;
      }
      draft.channel.close();
    }
  }

  /** Locks the draft. Returns false if another process took it for abandoned first. */
  private boolean claim() {
    try {
      return channel.tryLock() != null && Files.exists(path);
    } catch (IOException | UnsupportedOperationException e) {
      return true; // This file system has no locks, so no other process can take one either.
    }
  }

  private static void deleteAbandoned(Path folder) {
    try (DirectoryStream<Path> drafts =
        Files.newDirectoryStream(folder, TemporaryFile::isAnothers)) {
      drafts.forEach(TemporaryFile::deleteIfAbandoned);
    } catch (IOException | DirectoryIteratorException e) {
      // A folder may be writable but not readable. Tidying it is no part of the caller's write.
    }
  }

  /**
   * Tells whether a file is another process's draft. This process's own are left alone, since
   * opening and closing one would lift its lock.
   */
  private static boolean isAnothers(Path file) {
    String name = String.valueOf(file.getFileName());
    return NAME.matcher(name).matches()
        && !name.startsWith(THIS_PROCESS)
        && Files.isRegularFile(file, NOFOLLOW_LINKS);
  }

  private static void deleteIfAbandoned(Path file) {
    try (FileChannel channel = FileChannel.open(file, WRITE, NOFOLLOW_LINKS)) {
      boolean local = String.valueOf(file.getFileName()).startsWith(THIS_MACHINE);
      Instant written = Files.getLastModifiedTime(file).toInstant();
      if ((local || written.isBefore(Instant.now().minus(PATIENCE))) && channel.tryLock() != null) {
        Files.delete(file);
      }
    } catch (IOException | OverlappingFileLockException | UnsupportedOperationException e) {
      // Leave the draft: it is another user's, or is being deleted already, or can't be shown to be
      // abandoned.
    }
  }

  /**
   * Identifies this machine, so that processes with the same text see each other's locks. On Linux
   * it is the kernel's boot ID.
   */
  private static String machine() {
    try {
      return Files.readString(Path.of("/proc/sys/kernel/random/boot_id"));
    } catch (IOException e) {
      return Objects.requireNonNullElse(System.getenv("COMPUTERNAME"), "");
    }
  }

  /**
   * Identifies this process by its ID and start time, since a container gives each run the same ID.
   */
  private static int process() {
    ProcessHandle self = ProcessHandle.current();
    return Objects.hash(self.pid(), self.info().startInstant());
  }
}
