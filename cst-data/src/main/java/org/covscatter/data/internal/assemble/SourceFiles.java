package org.covscatter.data.internal.assemble;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.array.ArrayFile;
import org.covscatter.data.internal.array.ArrayRole;
import org.covscatter.data.internal.io.ByteStore;
import org.covscatter.data.internal.io.InputFile;
import org.covscatter.data.internal.io.TextDecoder;
import org.covscatter.data.internal.layout.LayoutHints;
import org.covscatter.data.internal.source.NpyTable;
import org.covscatter.data.internal.source.ParsedTable;
import org.covscatter.data.internal.source.SourceTable;
import org.covscatter.data.internal.text.SheetChoice;
import org.covscatter.data.internal.text.UnsupportedFormats;
import org.covscatter.internal.files.NpyHeader;
import org.covscatter.internal.files.Sha256;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.words.Text;

/** Opens a table's files, each as its content and the settings say, and closes them together. */
final class SourceFiles implements Closeable {
  private final ReadSettings settings;
  private final List<InputFile> inputs = new ArrayList<>();
  private boolean hasVariables;

  SourceFiles(ReadSettings settings) {
    this.settings = settings;
  }

  /** Reads every file, with the labels last. */
  List<SourceTable> open() throws IOException {
    SheetChoice sheets = new SheetChoice(settings.sheets());
    List<SourceTable> tables = new ArrayList<>();
    for (Path path : settings.files()) {
      InputFile input = InputFile.open(path, settings.standardInput());
      inputs.add(input);
      LayoutHints hints = settings.hints(tables.size());
      Charset encoding = settings.encoding();
      if (encoding != null
          && !(settings.files().size() > 1 && TextDecoder.isEvidentlyUtf8(input))) {
        input.decodeAs(encoding);
      }
      if (ArrayFile.matches(input.start())) {
        tables.add(variable(input, tables.size(), hints));
      } else if (NpyHeader.matches(input.start())) {
        boolean isLabels = tables.size() >= settings.data().size();
        tables.add(isLabels ? ArrayFile.readLabels(input, hints) : new NpyTable(input, hints));
      } else {
        UnsupportedFormats.refuse(input);
        tables.add(new ParsedTable(input, sheets, hints));
      }
    }
    requireArraysUsed();
    sheets.requireUsed();
    for (int fileIndex = 0; fileIndex < tables.size(); fileIndex++) {
      if (tables.get(fileIndex) instanceof ParsedTable text) {
        String given = settings.id(fileIndex);
        int id = given != null ? text.find(given) : IdFinder.find(text, column -> true);
        // The parse keeps one column as text. Series have no ID, so it keeps their labels.
        text.parse(id < 0 ? text.declaredTarget() : id, settings.threads());
      }
      if (tables.get(fileIndex).rows() == 0 && (settings.model() == null || tables.size() > 1)) {
        throw InvalidInputException.of("%s has no rows of data", tables.get(fileIndex).fileName());
      }
    }
    return tables;
  }

  private SourceTable variable(InputFile input, int fileIndex, LayoutHints hints)
      throws IOException {
    boolean isLabels = fileIndex >= settings.data().size();
    // One name is for the data files, unless only the labels have variables.
    boolean takesOnlyName = isLabels && !hasVariables && settings.arrays().size() == 1;
    hasVariables = true;
    return ArrayFile.read(
        input,
        settings.array(takesOnlyName ? 0 : fileIndex),
        isLabels ? ArrayRole.LABELS : ArrayRole.DATA,
        hints);
  }

  private void requireArraysUsed() {
    for (int fileIndex = 0; fileIndex < inputs.size() && !hasVariables; fileIndex++) {
      String name = settings.array(fileIndex);
      if (name != null) {
        throw InvalidInputException.of(
            "%s names %s, but no data or labels file is a .mat or .npz file",
            UserOption.ARRAYS, Text.quote(name));
      }
    }
  }

  /** Returns a temporary store that is closed with the files. */
  ByteStore newSpool() {
    return inputs.get(0).newSpool();
  }

  String sha256() throws IOException {
    Sha256 sum = new Sha256();
    for (InputFile input : inputs) {
      input.stored().transferTo(sum);
    }
    return sum.finish();
  }

  @Override
  public void close() throws IOException {
    for (InputFile input : inputs) {
      input.close();
    }
  }
}
