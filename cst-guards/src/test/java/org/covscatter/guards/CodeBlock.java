package org.covscatter.guards;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A fenced block of code on a page of the manual. */
record CodeBlock(String language, String text) {
  static List<CodeBlock> on(Path page) throws IOException {
    return Pattern.compile("(?s)```(\\w+)\n(.*?)```")
        .matcher(Files.readString(page))
        .results()
        .map(match -> new CodeBlock(match.group(1), match.group(2)))
        .toList();
  }
}
