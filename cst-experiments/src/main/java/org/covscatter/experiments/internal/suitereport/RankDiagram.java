package org.covscatter.experiments.internal.suitereport;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.covscatter.experiments.internal.ranks.Ranking;
import org.covscatter.experiments.internal.suite.ScoreMatrix;
import org.covscatter.internal.words.Text;
import org.covscatter.report.internal.Svg;

/**
 * The critical-difference diagram: the methods on an axis of mean rank, with a bar over each
 * longest run in which no pair differs.
 */
final class RankDiagram {
  private static final int AXIS = 52;
  private static final int BAR_STEP = 9;
  private static final int LABEL_STEP = 22;
  private static final int LONGEST_LABEL = 26;
  private static final double LETTER_WIDTH = 7.4;

  private RankDiagram() {}

  static Svg draw(ScoreMatrix scores) {
    Ranking ranking = scores.ranking().orElseThrow();
    List<String> methods = scores.byRank();
    List<List<Integer>> runs = ranking.runs();
    List<List<String>> labels =
        methods.stream().map(method -> Svg.wrap(scores.label(method), LONGEST_LABEL)).toList();
    int onLeft = (methods.size() + 1) / 2;
    double start = margin(labels.subList(0, onLeft));
    double stop = Svg.WIDTH - margin(labels.subList(onLeft, labels.size()));
    DoubleUnaryOperator x = rank -> start + (rank - 1) / (methods.size() - 1) * (stop - start);
    int firstLabel = AXIS + 28 + BAR_STEP * runs.size();
    Svg svg =
        new Svg(
            firstLabel
                + Math.max(
                    height(labels.subList(0, onLeft)),
                    height(labels.subList(onLeft, labels.size()))));
    svg.text((start + stop) / 2, 12, "mean rank (1 is the best)", Svg.Anchor.MIDDLE, Svg.INK);
    svg.segment(start, AXIS, stop, AXIS, Svg.INK, 1.2);
    int step = (int) Math.ceil(20 / (x.applyAsDouble(2) - start));
    for (int rank = 1; rank <= methods.size(); rank++) {
      svg.segment(x.applyAsDouble(rank), AXIS - 6, x.applyAsDouble(rank), AXIS, Svg.INK, 1);
      if ((rank - 1) % step == 0) {
        svg.text(
            x.applyAsDouble(rank), AXIS - 16, Integer.toString(rank), Svg.Anchor.MIDDLE, Svg.INK);
      }
    }
    svg.numbers("method", "mean rank", "published", "bars");
    for (int place = 0; place < methods.size(); place++) {
      String method = methods.get(place);
      boolean left = place < onLeft;
      boolean published = scores.published().contains(method);
      double at = x.applyAsDouble(scores.rank(method));
      double y =
          firstLabel
              + height(left ? labels.subList(0, place) : labels.subList(place + 1, labels.size()));
      double end = left ? start - 10 : stop + 10;
      String colour = published ? Svg.INK : Svg.colour(0);
      svg.line(new double[] {at, at, end}, new double[] {AXIS, y, y}, colour, 1, false);
      List<String> lines = labels.get(place);
      for (int line = 0; line < lines.size(); line++) {
        svg.text(
            end + (left ? -5 : 5),
            y + Svg.LINE * line,
            lines.get(line)
                + (line == lines.size() - 1 ? Text.format(" (%.2f)", scores.rank(method)) : ""),
            left ? Svg.Anchor.END : Svg.Anchor.START,
            colour);
      }
      int index = scores.methods().indexOf(method);
      svg.numbers(
          method,
          scores.rank(method),
          published,
          IntStream.range(0, runs.size())
              .filter(bar -> runs.get(bar).contains(index))
              .mapToObj(bar -> Integer.toString(bar + 1))
              .collect(Collectors.joining(" ")));
    }
    for (int bar = 0; bar < runs.size(); bar++) {
      List<Integer> run = runs.get(bar);
      double y = AXIS + 14 + BAR_STEP * bar;
      svg.segment(
          x.applyAsDouble(ranking.meanRanks().get(run.get(0))) - 3,
          y,
          x.applyAsDouble(ranking.meanRanks().get(run.get(run.size() - 1))) + 3,
          y,
          Svg.INK,
          4);
    }
    return svg;
  }

  /** Returns the room that the labels of one side need, with their ranks. */
  private static double margin(List<List<String>> labels) {
    return 68
        + LETTER_WIDTH
            * labels.stream().flatMap(List::stream).mapToInt(String::length).max().orElseThrow();
  }

  /** Returns the height of labels that stand one below the other. */
  private static int height(List<List<String>> labels) {
    return labels.stream().mapToInt(lines -> LABEL_STEP + Svg.LINE * (lines.size() - 1)).sum();
  }
}
