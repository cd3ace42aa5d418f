package org.covscatter.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of a half-written file when its process ends. */
class DraftTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"write-in-hook", "finish-in-hook"})
  void aShutdownHookCanSave(String step) throws Exception {
    assertThat(start(step).waitFor()).isZero();
    assertThat(folder.toFile().list()).containsExactly("theirs");
    assertThat(folder.resolve("theirs")).hasContent("whole");
  }

  @Test
  void anOrderlyExitLeavesNoDraft() throws Exception {
    assertThat(start("abandon").waitFor()).isZero();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theNextWriterDeletesAKilledOnesDraftButNotALiveOnes() throws Exception {
    Process other = start("wait");
    try {
      assertThat(other.getInputStream().read()).isEqualTo('!');
      write(folder.resolve("ours"));
      assertThat(folder.toFile().list()).hasSize(2);
    } finally {
      other.destroyForcibly().waitFor();
    }
    write(folder.resolve("ours"));
    assertThat(folder.toFile().list()).containsExactly("ours");
  }

  @Test
  void twoDraftsOfOneProcessLeaveEachOtherAlone() throws Exception {
    try (AtomicFile first = AtomicFile.create(folder.resolve("first"))) {
      write(folder.resolve("second"));
      assertThat(start("abandon").waitFor()).isZero();
      first.commit();
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("first", "second");
  }

  @Test
  void anotherMachinesDraftGoesOnlyAfterADayAndOtherFilesNever() throws Exception {
    FileTime old = FileTime.from(Instant.now().minus(Duration.ofHours(25)));
    Files.createFile(folder.resolve(".cst-1-2-3.tmp"));
    Files.setLastModifiedTime(Files.createFile(folder.resolve(".cst-4-5-6.tmp")), old);
    Files.setLastModifiedTime(Files.createFile(folder.resolve(".cst-notes.tmp")), old);
    write(folder.resolve("ours"));
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("ours", ".cst-1-2-3.tmp", ".cst-notes.tmp");
  }

  private Process start(String step) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            DraftTest.class.getName(),
            step,
            folder.resolve("theirs").toString())
        .start();
  }

  public static void main(String[] arguments) throws Exception {
    Path target = Path.of(arguments[1]);
    if (arguments[0].equals("write-in-hook")) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> write(target)));
      return;
    }
    AtomicFile file = AtomicFile.create(target);
    if (arguments[0].equals("finish-in-hook")) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> finishSlowly(file)));
    } else if (arguments[0].equals("wait")) {
      System.out.println("!");
      try (file) {
        System.in.readAllBytes();
      }
    }
  }

  /** The pause lets every other hook run first. */
  private static void finishSlowly(AtomicFile file) {
    try (file) {
      Thread.sleep(200);
      file.stream().write("whole".getBytes(UTF_8));
      file.commit();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void write(Path target) {
    try (AtomicFile file = AtomicFile.create(target)) {
      file.stream().write("whole".getBytes(UTF_8));
      file.commit();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
