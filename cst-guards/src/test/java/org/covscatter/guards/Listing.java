package org.covscatter.guards;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A checked-in list of things that users may rely on. A line that is gone fails the build for good;
 * a new one fails it until -Dcst.compatibility.add records it.
 */
final class Listing {
  static final Path ROOT = Path.of(System.getProperty("cst.test.root"));

  private Listing() {}

  static void check(String name, Set<String> current) throws IOException {
    Path file = ROOT.resolve("compatibility").resolve(name + ".txt");
    Set<String> promised = Files.exists(file) ? new TreeSet<>(Files.readAllLines(file)) : Set.of();
    assertThat(broken(promised, current))
        .as("removed, changed or newly required in %s", name)
        .isEmpty();
    if (Boolean.getBoolean("cst.compatibility.add")) {
      Files.writeString(file, String.join("\n", new TreeSet<>(current)) + "\n");
    } else {
      assertThat(current.stream().filter(line -> !promised.contains(line)))
          .as("new in %s; to support it for good, run with -Dcst.compatibility.add", name)
          .isEmpty();
    }
  }

  /** What is gone, and what existing plugins or scripts would now have to supply. */
  static List<String> broken(Set<String> promised, Set<String> current) {
    Set<String> owners = promised.stream().map(Listing::owner).collect(Collectors.toSet());
    return Stream.concat(
            promised.stream().filter(line -> !isKept(line, current)),
            current.stream()
                .filter(line -> !promised.contains(line) && owners.contains(owner(line)))
                .filter(line -> line.contains(" abstract ") || line.endsWith(" required")))
        .toList();
  }

  /** An option that took one value may come to take several, and a class may gain interfaces. */
  private static boolean isKept(String line, Set<String> current) {
    return current.contains(line)
        || (line.endsWith(" VALUE") && current.contains(line + "S"))
        || (line.contains(" class ")
            && current.stream().anyMatch(now -> gainsInterfaces(line, now)));
  }

  private static boolean gainsInterfaces(String before, String now) {
    return now.startsWith(before + (before.contains(" implements ") ? "," : " implements "));
  }

  private static String owner(String line) {
    return line.substring(0, line.indexOf(": "));
  }
}
