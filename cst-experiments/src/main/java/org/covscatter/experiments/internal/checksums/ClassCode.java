package org.covscatter.experiments.internal.checksums;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.covscatter.internal.files.Sha256;

/**
 * The code that a class can reach: itself, and the classes and resources that it names, and so on,
 * short of Java's and this library's own. It is the same whether the classes are in a jar or in a
 * folder.
 *
 * @param sha256 the checksum of those files
 * @param words the words of their constants, among which are the names of any other plugins that
 *     they ask for
 */
record ClassCode(String sha256, Set<String> words) {
  private static final Pattern LIBRARY =
      Pattern.compile(
          "org/covscatter/([^/]+|(internal|spi|blas|nd4j|data|report|baselines|experiments|theory|python|wavelets/(diffusion|hann|monic|classic))/.*)");
  private static final Pattern TYPE_IN_DESCRIPTOR = Pattern.compile("L([^;<>()\\[:]+)[;<]");
  private static final Pattern FILE_NAME =
      Pattern.compile("/?[\\p{L}\\p{N}_$][\\p{L}\\p{N}_$./ -]{0,250}");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}_.-]+");

  /** A loaded class doesn't change when its file does, so each is read only once. */
  private static final ClassValue<ClassCode> READ =
      new ClassValue<>() {
        @Override
        protected ClassCode computeValue(Class<?> type) {
          try {
            return read(type);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      };

  static ClassCode of(Class<?> type) {
    return READ.get(type);
  }

  /** Tells whether a class came with this library, whose version stands for its code. */
  static boolean isLibrary(Class<?> type) {
    return LIBRARY.matcher(type.getName().replace('.', '/')).matches();
  }

  /** Splits a text, such as a spec, into the words that could name a plugin. */
  static Stream<String> words(String text) {
    return BETWEEN_WORDS.splitAsStream(text);
  }

  private static ClassCode read(Class<?> type) throws IOException {
    ClassLoader loader =
        Objects.requireNonNullElse(type.getClassLoader(), ClassLoader.getSystemClassLoader());
    Map<String, String> files = new TreeMap<>();
    Set<String> words = new HashSet<>();
    Set<String> seen = new HashSet<>();
    Set<String> tried = new HashSet<>();
    Deque<String> named = new ArrayDeque<>(List.of(type.getName().replace('.', '/') + ".class"));
    while (!named.isEmpty()) {
      String name = named.pop();
      Optional<byte[]> bytes = tried.add(name) ? bytes(loader, name) : Optional.empty();
      if (bytes.isPresent()) {
        files.put(name, Sha256.of(Stream.of(bytes.get())));
        for (Constant constant :
            name.endsWith(".class") ? constants(bytes.get()) : List.<Constant>of()) {
          if (seen.add(constant.text())) {
            words(constant.text()).forEach(words::add);
            named.addAll(typesIn(constant.text()));
          }
          if (constant.isClassOrLiteral()) {
            named.addAll(filesNamed(constant.text(), name.substring(0, name.lastIndexOf('/') + 1)));
          }
        }
      }
    }
    return new ClassCode(Sha256.of(Stream.of(files.toString().getBytes(UTF_8))), words);
  }

  private static List<String> typesIn(String descriptor) {
    return TYPE_IN_DESCRIPTOR
        .matcher(descriptor)
        .results()
        .map(type -> type.group(1) + ".class")
        .toList();
  }

  private static List<String> filesNamed(String constant, String folder) {
    List<String> names = new ArrayList<>();
    if (FILE_NAME.matcher(constant).matches()) {
      names.add(constant.replace('.', '/') + ".class");
      if (constant.contains(".") && !constant.endsWith(".java")) {
        names.addAll(
            constant.startsWith("/")
                ? List.of(constant.substring(1))
                : List.of(constant, folder + constant));
      }
    }
    return names;
  }

  private static Optional<byte[]> bytes(ClassLoader loader, String name) throws IOException {
    if (name.startsWith("java/") || LIBRARY.matcher(name).matches()) {
      return Optional.empty();
    }
    URL file = loader.getResource(name);
    // Java's own modules have this protocol.
    if (file == null || (name.endsWith(".class") && file.getProtocol().equals("jrt"))) {
      return Optional.empty();
    }
    try (InputStream in = loader.getResourceAsStream(name)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    }
  }

  /**
   * One text of a class file. Most are the names of members, and looking each up as a file would be
   * slow.
   */
  private record Constant(String text, boolean isClassOrLiteral) {}

  /**
   * Returns the texts of a class file's constant pool (The Java Virtual Machine Specification,
   * 4.4).
   */
  private static List<Constant> constants(byte[] classFile) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
    in.skipNBytes(8);
    Map<Integer, String> texts = new TreeMap<>();
    Set<Integer> classesAndLiterals = new HashSet<>();
    int slots = in.readUnsignedShort();
    int slot = 1;
    while (slot < slots) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case 1 -> texts.put(slot, in.readUTF());
        case 7, 8 -> classesAndLiterals.add(in.readUnsignedShort());
        case 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 5, 6 -> in.skipNBytes(8);
        default -> in.skipNBytes(4);
      }
      slot += tag == 5 || tag == 6 ? 2 : 1;
    }
    return texts.entrySet().stream()
        .map(text -> new Constant(text.getValue(), classesAndLiterals.contains(text.getKey())))
        .toList();
  }
}
