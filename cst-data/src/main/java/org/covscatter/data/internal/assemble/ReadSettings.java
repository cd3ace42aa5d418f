package org.covscatter.data.internal.assemble;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.covscatter.data.MissingValues;
import org.covscatter.data.Task;
import org.covscatter.data.internal.layout.GivenNames;
import org.covscatter.data.internal.layout.HeaderRow;
import org.covscatter.data.internal.layout.LayoutHints;
import org.covscatter.data.internal.text.MissingCodes;
import org.jspecify.annotations.Nullable;

/** What the caller asked of a reader. Files are numbered in order, with the labels last. */
public record ReadSettings(
    List<Path> data,
    InputStream standardInput,
    List<String> ids,
    List<String> features,
    List<String> exclude,
    @Nullable Path labels,
    @Nullable String target,
    Task task,
    @Nullable String group,
    @Nullable String order,
    MissingValues missing,
    boolean deferMeans,
    List<Integer> headerRows,
    List<String> missingCodes,
    boolean transpose,
    @Nullable Charset encoding,
    List<String> sheets,
    @Nullable ModelColumns model,
    int threads,
    BiConsumer<Integer, Integer> sizeCheck) {
  public List<Path> files() {
    return Stream.concat(data.stream(), Stream.ofNullable(labels)).toList();
  }

  @Nullable String id(int file) {
    return file < ids.size() ? ids.get(file) : null;
  }

  LayoutHints hints(int file) {
    return new LayoutHints(
        headerRow(file),
        transpose && file < data.size(),
        givenNames(file),
        MissingCodes.of(missingCodes));
  }

  /** Returns the names that this file's header may hold, which a row of data would not. */
  private GivenNames givenNames(int file) {
    boolean isData = file < data.size();
    List<String> names = new ArrayList<>();
    Optional.ofNullable(id(file)).ifPresent(names::add);
    if (isData) {
      names.addAll(features);
      names.addAll(exclude);
    }
    if (target != null && isData == (labels == null)) {
      names.add(target);
    }
    Optional.ofNullable(group).ifPresent(names::add);
    Optional.ofNullable(order).ifPresent(names::add);
    // c0 is what a column without a name is called. A number meant for one file may be a cell of
    // another.
    names.removeIf(
        name ->
            name.isBlank()
                || name.matches("(?i)c\\d+|[*?]+")
                || (files().size() > 1 && name.matches("[-\\d.]+")));
    return new GivenNames(
        names, isData && model != null && model.named() ? model.names() : List.of());
  }

  private @Nullable HeaderRow headerRow(int file) {
    if (file < headerRows.size()) {
      return new HeaderRow(headerRows.get(file), true);
    }
    return headerRows.size() == 1 && file < data.size()
        ? new HeaderRow(headerRows.get(0), false)
        : null;
  }
}
