package org.covscatter.cli.internal.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.covscatter.InvalidInputException;
import org.covscatter.Note;
import org.covscatter.cli.internal.console.CommandNote;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.PlantedTask;
import org.covscatter.experiments.spi.Readout;
import org.covscatter.spi.Aggregation;
import org.covscatter.spi.Backend;
import org.covscatter.spi.CovarianceEstimator;
import org.covscatter.spi.CovarianceOperator;
import org.covscatter.spi.Nonlinearity;
import org.covscatter.spi.Plugin;
import org.covscatter.spi.PruningPolicy;
import org.covscatter.spi.WaveletFamily;
import org.covscatter.theory.Claim;

/**
 * The jars and folders that {@code --plugins} names, and common mistakes in registering their
 * classes.
 */
public record PluginSources(List<Path> paths) {
  private static final String SERVICES = "META-INF/services/";

  /** Returns each kind of plugin under the word that the command has for it. */
  public static Map<String, Class<? extends Plugin>> kinds() {
    Map<String, Class<? extends Plugin>> kinds = new LinkedHashMap<>();
    kinds.put("wavelets", WaveletFamily.class);
    kinds.put("operator", CovarianceOperator.class);
    kinds.put("nonlinearity", Nonlinearity.class);
    kinds.put("aggregation", Aggregation.class);
    kinds.put("pruning", PruningPolicy.class);
    kinds.put("estimator", CovarianceEstimator.class);
    kinds.put("backend", Backend.class);
    kinds.put("method", Method.class);
    kinds.put("readout", Readout.class);
    kinds.put("task", PlantedTask.class);
    kinds.put("claim", Claim.class);
    return kinds;
  }

  /** Returns the class path, and refuses an entry that is neither a folder nor a jar. */
  public URL[] urls() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path plugin : paths) {
      if (!Files.exists(plugin)) {
        throw InvalidInputException.of("--plugins %s: there is no such file", plugin);
      }
      if (!Files.isDirectory(plugin)) {
        try {
          new ZipFile(plugin.toFile()).close();
        } catch (IOException e) {
          throw new InvalidInputException("--plugins " + plugin + ": it is not a readable jar", e);
        }
      }
      urls.add(plugin.toUri().toURL());
    }
    return urls.toArray(URL[]::new);
  }

  /** Returns a note on each mistake that {@link java.util.ServiceLoader} would silently ignore. */
  public List<Note> notes() throws IOException {
    if (paths.isEmpty()) {
      return List.of();
    }
    List<String> kinds = kinds().values().stream().map(Class::getName).toList();
    List<Note> notes = new ArrayList<>();
    Map<String, Path> sourceOfClass = new TreeMap<>();
    for (Path source : paths) {
      for (Map.Entry<String, List<String>> file : services(source).entrySet()) {
        if (kinds.contains(file.getKey())) {
          for (String name : file.getValue()) {
            Path first = sourceOfClass.putIfAbsent(name, source);
            if (first != null && !Files.isSameFile(first, source)) {
              notes.add(
                  Note.of(
                      CommandNote.PLUGIN_REGISTERED_TWICE,
                      "%s is registered in both %s and %s, and only the first is used; rename one class",
                      name,
                      first,
                      source));
            }
          }
        } else if (file.getKey().startsWith("org.covscatter.")) {
          notes.add(
              Note.of(
                  CommandNote.UNKNOWN_SERVICES_FILE,
                  "%s%s in %s is not read; its name must be one of %s",
                  SERVICES,
                  file.getKey(),
                  source,
                  String.join(", ", kinds)));
        }
      }
    }
    // A jar without plugins may be a library for another, so the note needs all of them to lack
    // any.
    if (sourceOfClass.isEmpty() && notes.isEmpty()) {
      notes.add(
          Note.of(
              CommandNote.NO_PLUGIN_REGISTERED,
              "--plugins registers nothing; name each class on a line of a file such as %s%s",
              SERVICES,
              kinds.get(0)));
    }
    return notes;
  }

  /** Returns the class names in each services file of a jar or a folder. */
  private static Map<String, List<String>> services(Path source) throws IOException {
    Map<String, List<String>> services = new TreeMap<>();
    if (!Files.isDirectory(source)) {
      try (ZipFile jar = new ZipFile(source.toFile())) {
        for (ZipEntry entry : Collections.list(jar.entries())) {
          if (!entry.isDirectory() && entry.getName().startsWith(SERVICES)) {
            services.put(
                entry.getName().substring(SERVICES.length()),
                classNames(jar.getInputStream(entry).readAllBytes()));
          }
        }
      }
    } else if (Files.isDirectory(source.resolve(SERVICES))) {
      try (Stream<Path> files = Files.list(source.resolve(SERVICES))) {
        for (Path file : files.filter(Files::isRegularFile).filter(Files::isReadable).toList()) {
          services.put(String.valueOf(file.getFileName()), classNames(Files.readAllBytes(file)));
        }
      }
    }
    return services;
  }

  private static List<String> classNames(byte[] file) {
    return new String(file, UTF_8)
        .lines()
        .map(line -> line.replaceFirst("#.*", "").strip())
        .filter(line -> !line.isEmpty())
        .toList();
  }
}
