package org.covscatter.blas.internal.openblas;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds a folder for native libraries that no other user can change, since whoever replaces a
 * library runs code as its user. It tries the cache that was set, the one in the home folder, and
 * the temporary folder.
 */
final class CacheFolder {
  static final String PROPERTY = "org.bytedeco.javacpp.cachedir";

  private static final boolean UNIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
  private static final int WRITABLE_BY_GROUP = 0b10_000;
  private static final int WRITABLE_BY_ALL = 0b10;

  /** In a folder with this bit, only a file's owner and the folder's may rename or delete it. */
  private static final int STICKY = 0b1_000_000_000;

  private CacheFolder() {}

  /** Returns this user's folder of that name, and creates it if need be. */
  static Path named(String name) throws IOException {
    Object user = UNIX ? userId() : System.getProperty("user.name").replaceAll("\\W", "_");
    List<String> reasons = new ArrayList<>();
    for (Path cache : caches()) {
      try {
        return privateFolder(cache, name + "-" + user, user);
      } catch (IOException e) {
        reasons.add(
            e instanceof AccessDeniedException ? "can't write to " + e.getMessage() : e.toString());
      }
    }
    throw new IOException(String.join("; ", reasons));
  }

  /**
   * Keeps JavaCPP, which unpacks ND4J, out of a cache that may be shared, and of a home that
   * doesn't exist.
   */
  static void confineJavaCpp() throws IOException {
    if (setting().isPresent() || home().filter(Files::isWritable).isEmpty()) {
      System.setProperty(PROPERTY, named("covscatter-nd4j").toString());
    }
  }

  private static List<Path> caches() {
    return Stream.of(
            setting(),
            home().map(home -> home.resolve(".javacpp").resolve("cache")),
            Optional.of(Path.of(System.getProperty("java.io.tmpdir"))))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Path> setting() {
    return Optional.ofNullable(
            System.getProperty(PROPERTY, System.getProperty("org.bytedeco.javacpp.cacheDir")))
        .map(Path::of);
  }

  /** Java calls the home of a user who has none "?". */
  private static Optional<Path> home() {
    return Optional.of(System.getProperty("user.home"))
        .filter(home -> !home.equals("?"))
        .map(Path::of)
        .filter(home -> home.isAbsolute() && Files.isDirectory(home));
  }

  private static Path privateFolder(Path cache, String name, Object user) throws IOException {
    Path parent = (Files.isDirectory(cache) ? cache : Files.createDirectories(cache)).toRealPath();
    Path folder = parent.resolve(name);
    if (!UNIX) {
      return Files.createDirectories(folder);
    }
    // What lies above the home folder is the administrator's business.
    Path aboveHome = home().isPresent() ? home().get().toRealPath().getParent() : null;
    boolean inHome = aboveHome != null && parent.startsWith(home().orElseThrow().toRealPath());
    for (Path above = parent;
        above != null && !(inHome && above.equals(aboveHome));
        above = above.getParent()) {
      requireSafe(above, user);
    }
    try {
      Files.createDirectory(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } catch (FileAlreadyExistsException earlier) {
      Map<String, Object> facts =
          Files.readAttributes(folder, "unix:uid,mode,isDirectory", LinkOption.NOFOLLOW_LINKS);
      if (!Boolean.TRUE.equals(facts.get("isDirectory"))
          || !user.equals(facts.get("uid"))
          || (mode(facts) & (WRITABLE_BY_GROUP | WRITABLE_BY_ALL)) != 0) {
        throw new IOException("another user could change " + folder, earlier);
      }
    }
    return folder;
  }

  /**
   * Refuses a folder in which anyone but the user and the system's owner could swap what it holds.
   */
  private static void requireSafe(Path folder, Object user) throws IOException {
    Map<String, Object> facts = Files.readAttributes(folder, "unix:uid,mode");
    Object owner = facts.get("uid");
    boolean open =
        (mode(facts) & WRITABLE_BY_ALL) != 0
            || ((mode(facts) & WRITABLE_BY_GROUP) != 0 && !isOwnersOwnGroup(folder));
    if (!(user.equals(owner) || Files.getAttribute(folder.getRoot(), "unix:uid").equals(owner))
        || (open && (mode(facts) & STICKY) == 0)) {
      throw new IOException("another user could change " + folder);
    }
  }

  private static boolean isOwnersOwnGroup(Path folder) throws IOException {
    PosixFileAttributes attributes = Files.readAttributes(folder, PosixFileAttributes.class);
    return attributes.group().getName().equals(attributes.owner().getName());
  }

  private static int mode(Map<String, Object> facts) {
    return (int) requireNonNull(facts.get("mode"));
  }

  /** A user may have no name, so this asks who owns the process, or else a new file. */
  private static Object userId() throws IOException {
    Path process = Path.of("/proc/self");
    if (Files.exists(process)) {
      return Files.getAttribute(process, "unix:uid");
    }
    Path probe = Files.createTempFile("cst", null);
    try {
      return Files.getAttribute(probe, "unix:uid");
    } finally {
      Files.delete(probe);
    }
  }
}
