package org.covscatter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.covscatter.cli.internal.commands.Commands;
import org.covscatter.cli.internal.console.Streams;

/**
 * Runs the everyday commands on a small table, so that the launcher can archive the classes that
 * they load.
 */
final class WarmUp {
  private static final List<String> COMMANDS =
      List.of(
          "generate --rows=4200 --features=12 --out=@many.csv",
          "generate --rows=30 --features=4 --out=@few.csv",
          "transform @many.csv --exclude=target --aggregation=mean --out=@features.npy",
          "fit @features.npy --model=@fitted.cst",
          "inspect @fitted.cst",
          "transform @features.npy --model=@fitted.cst --out=@features.csv",
          "evaluate @few.csv --target=target --splits=2 --scales=4 --layers=2,3 --components=2 --json",
          "evaluate @few.csv --target=target --splits=@splits.csv --methods=ridge",
          "profile --wavelets=hann --tasks=quiet --draws=2",
          "train @few.csv --target=target --model=@trained.cst",
          "predict @few.csv --model=@trained.cst");

  private WarmUp() {}

  public static void main(String[] ignored) throws IOException {
    Main.configureParser();
    Path folder = Files.createTempDirectory("cst-");
    Files.writeString(
        folder.resolve("splits.csv"), "id,split\ns1,train\ns2,train\ns3,validation\ns4,test\n");
    Streams silent =
        new Streams(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(OutputStream.nullOutputStream(), false, UTF_8),
            false);
    for (String command : COMMANDS) {
      Commands.run(
          silent,
          Arrays.stream(command.split(" "))
              .map(word -> word.replace("@", folder + File.separator))
              .toArray(String[]::new));
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    Files.delete(folder);
  }
}
