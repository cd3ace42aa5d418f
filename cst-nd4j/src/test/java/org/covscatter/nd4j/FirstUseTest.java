package org.covscatter.nd4j;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can go wrong only once in a process: each test runs {@link FirstUse} in new ones. */
class FirstUseTest {
  private static final String CACHE = "org.bytedeco.javacpp.cachedir";

  @TempDir Path folder;

  private List<String> launcher = List.of();
  private List<String> flags = List.of();
  private boolean cacheIsSet = true;
  private String classPath = System.getProperty("java.class.path");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "race",
        "javacpp-is-busy",
        "interrupted",
        "crowd",
        "exit-while-busy",
        "exit-in-one-large-call"
      })
  void threadsGetTheirResultsAndNothingIsPrinted(String step) throws Exception {
    assertThat(run(step)).isEmpty();
  }

  @Test
  void processesCanUnpackIntoOneFolderAtOnce() throws Exception {
    Process other = start(folder.resolve("other.log"), "fit");
    assertThat(run("fit")).isEmpty();
    assertThat(finish(other, folder.resolve("other.log"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit system-blas fit", "system-blas fit system-blas"})
  void theSystemsBlasWorksBeforeAndAfterOurs(String steps) throws Exception {
    assumeTrue(succeeds("sh", "-c", "/sbin/ldconfig -p | grep -q libblas.so.3"), "no system BLAS");
    assertThat(run(steps.split(" "))).isEmpty();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLibraryThatWasCutShortIsUnpackedAgain() throws Exception {
    run("fit");
    Files.write(library(), new byte[1000]);
    assertThat(run("fit")).isEmpty();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aDamagedLibraryOfTheRightSizeIsUnpackedAgain() throws Exception {
    run("fit");
    Files.write(library(), new byte[(int) Files.size(library())]);
    assertThat(run("fit")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @EnabledOnOs(OS.LINUX)
  void aFolderThatOthersCanChangeIsPassedOver(boolean theCacheItself) throws Exception {
    run("fit");
    Path planted = library();
    Files.writeString(planted, "not a library");
    recordChecksum(planted);
    Files.setPosixFilePermissions(
        theCacheItself ? folder.resolve("cache") : planted.getParent(),
        PosixFilePermissions.fromString("rwxrwxrwx"));
    flags = List.of("-Duser.home=" + Files.createDirectory(folder.resolve("home")));
    assertThat(run("fit")).isEmpty();
    assertThat(folder.resolve("home/.javacpp/cache")).isNotEmptyDirectory();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aUserWithNoHomeUsesTheTemporaryFolder() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    flags = List.of("-Duser.home=?", "-Djava.io.tmpdir=" + temporary);
    cacheIsSet = false;
    assertThat(run("fit")).isEmpty();
    assertThat(library()).startsWith(temporary);
    assertThat(folder.resolve("?")).doesNotExist();
  }

  private static void recordChecksum(Path library) throws IOException {
    CRC32 sum = new CRC32();
    sum.update(Files.readAllBytes(library));
    Files.writeString(Path.of(library + ".crc"), Long.toHexString(sum.getValue()));
  }

  /** The linker refuses a version from the future just as it refuses 2.34 on an old system. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void anOldCLibraryIsNamedOnEveryAttempt() throws Exception {
    run("fit");
    String bytes = Files.readString(library(), ISO_8859_1);
    Files.writeString(library(), bytes.replace("GLIBC_2.34", "GLIBC_9.99"), ISO_8859_1);
    recordChecksum(library());
    assertThat(run("report-failure", "report-failure").lines())
        .hasSize(2)
        .allSatisfy(line -> assertThat(line).contains("needs glibc 2.34", "GLIBC_9.99"));
  }

  @Test
  void aFolderMountedNoexecIsNamedOnEveryAttempt() throws Exception {
    String cache = Files.createDirectory(folder.resolve("cache")).toString();
    String mount = "mount -t tmpfs -o noexec none \"$0\" && exec \"$@\"";
    assumeTrue(succeeds("unshare", "-rm", "sh", "-c", mount, cache, "true"), "can't mount");
    launcher = List.of("unshare", "-rm", "sh", "-c", mount, cache);
    assertThat(run("report-failure", "report-failure").lines())
        .hasSize(2)
        .allSatisfy(line -> assertThat(line).contains(cache, "noexec", CACHE, "failed to map"));
  }

  @Test
  void aMissingPlatformJarIsNamed() throws Exception {
    classPath =
        Stream.of(classPath.split(File.pathSeparator, -1))
            .filter(entry -> !entry.matches(".*openblas-.*(x86_64|arm64)\\.jar"))
            .collect(Collectors.joining(File.pathSeparator));
    assertThat(run("report-failure")).contains("add org.bytedeco:openblas with the classifier");
  }

  @Test
  void withoutNd4jTheDefaultBackendWorksAndIndarrayIsRefused() throws Exception {
    classPath =
        Stream.of(classPath.split(File.pathSeparator, -1))
            .filter(entry -> !entry.matches(".*org.nd4j.*\\.jar"))
            .collect(Collectors.joining(File.pathSeparator));
    assertThat(run("fit", "indarray")).startsWith("the backend indarray needs ND4J");
  }

  @Test
  void indarrayIsRefusedOnceTheSystemsOpenBlasIsLoaded() throws Exception {
    assumeTrue(System.getenv("CST_TEST_SYSTEM_OPENBLAS") != null, "needs Debian's OpenBLAS");
    assertThat(run("system-blas", "indarray")).contains("has loaded the system's OpenBLAS");
  }

  private Path library() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.endsWith("libopenblas.so.0")).findFirst().orElseThrow();
    }
  }

  private String run(String... steps) throws Exception {
    Path log = folder.resolve("log");
    return finish(start(log, steps), log);
  }

  private Process start(Path log, String... steps) throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--enable-native-access=ALL-UNNAMED");
    // These processes are too short-lived to repay the optimising compiler.
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(flags);
    if (cacheIsSet) {
      command.add("-D" + CACHE + "=" + folder.resolve("cache"));
    }
    command.addAll(List.of("-cp", classPath, FirstUse.class.getName()));
    command.addAll(List.of(steps));
    return new ProcessBuilder(command)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  private static String finish(Process process, Path log) throws Exception {
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the process ends").isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
      return Files.readString(log);
    } finally {
      process.destroyForcibly();
    }
  }

  private static boolean succeeds(String... command) throws InterruptedException {
    try {
      return new ProcessBuilder(command).start().waitFor() == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
