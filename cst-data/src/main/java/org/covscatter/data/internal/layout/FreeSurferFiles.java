package org.covscatter.data.internal.layout;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.InvalidInputException;
import org.covscatter.data.internal.text.Cells;

/** Recognises the FreeSurfer files whose rows are regions, and not people. */
final class FreeSurferFiles {
  private static final Pattern REGION =
      Pattern.compile(
          "[lr]h[_.].+_(thickness|thicknessstd|area|volume|meancurv|gauscurv|foldind|curvind)"
              + "|(Left|Right|wm-[lr]h|ctx-[lr]h)-.+|CC_\\w+|Brain-Stem|\\d\\w\\w-Ventricle|eTIV|BrainSegVol.*"
              + "|[GS](&S|_and_S)?_[a-z].+|bankssts|cuneus|entorhinal|fusiform|insula|precuneus");

  private FreeSurferFiles() {}

  /** Refuses one person's {@code .stats} file, which lists its columns in a comment. */
  static void refuseStatsFile(String file, List<Cells> head) {
    for (Cells row : head) {
      String line =
          row.startsLikeComment()
              ? IntStream.range(0, Math.min(20, row.size()))
                  .mapToObj(row::text)
                  .collect(Collectors.joining(" "))
              : "";
      if (line.matches("# *ColHeaders .*StructName.*")) {
        throw InvalidInputException.of(
            "%s is a FreeSurfer .stats file, whose rows are one person's regions; make a table of"
                + " all subjects with aparcstats2table, or asegstats2table for aseg.stats",
            file);
      }
    }
  }

  /** Tells whether the first row is that of a table written with {@code --transpose}. */
  static boolean isTransposed(List<Cells> head) {
    return !head.isEmpty() && IdNames.isFreeSurferId(head.get(0).text(0)) && listsRegionsDown(head);
  }

  /** Tells whether regions are named down the first column, and not along the first row. */
  static boolean listsRegionsDown(List<Cells> head) {
    long down = head.stream().skip(1).filter(row -> REGION.matcher(row.text(0)).matches()).count();
    return down >= 2
        && IntStream.range(1, head.get(0).size())
            .noneMatch(column -> REGION.matcher(head.get(0).text(column)).matches());
  }
}
