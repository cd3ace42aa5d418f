package org.covscatter.experiments.internal.profile;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.covscatter.FittedCst;
import org.covscatter.FrameBounds;
import org.covscatter.Lipschitz;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.internal.math.Vectors;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Spec;

/**
 * What a family's errors cost, over some tasks. The error and the drift are means over them. The
 * rest describes the bank that it chose most often.
 *
 * @param slope γ times the largest Lipschitz constant, or NaN if a kernel has none
 * @param microseconds the time to transform one row on one core
 */
public record BankFacts(
    String family,
    double error,
    double drift,
    Settings bank,
    FrameBounds frame,
    double slope,
    double microseconds) {
  private static final int TIMINGS = 7;

  static BankFacts of(String family, List<TaskResult> taskResults) {
    Map<Settings, Double> votes = new LinkedHashMap<>();
    Map<Settings, Map.Entry<FittedCst, Matrix>> firsts = new HashMap<>();
    for (TaskResult taskResult : taskResults) {
      for (TaskScores part : taskResult.parts()) {
        for (DrawScore draw : part.of(family)) {
          FittedCst cst = draw.bank().orElseThrow();
          votes.merge(cst.settings(), 1.0 / taskResult.parts().size(), Double::sum);
          firsts.putIfAbsent(cst.settings(), Map.entry(cst, part.sample()));
        }
      }
    }
    Map.Entry<FittedCst, Matrix> commonest =
        requireNonNull(
            firsts.get(Collections.max(votes.entrySet(), Map.Entry.comparingByValue()).getKey()));
    FittedCst cst = commonest.getKey().withThreads(1);
    double steepest =
        cst.certificates().lipschitz().stream()
            .mapToDouble(constant -> constant.map(Lipschitz::value).orElse(Double.NaN))
            .max()
            .orElseThrow();
    return new BankFacts(
        family,
        Vectors.mean(
            taskResults.stream().mapToDouble(taskResult -> taskResult.mean(family)).toArray()),
        Vectors.mean(
            taskResults.stream().mapToDouble(taskResult -> taskResult.drift(family)).toArray()),
        cst.settings(),
        cst.frameBounds(),
        cst.gamma() * steepest,
        microseconds(cst, commonest.getValue()));
  }

  private static double microseconds(FittedCst cst, Matrix rows) {
    double fastest = Double.POSITIVE_INFINITY;
    for (int timing = 0; timing < TIMINGS; timing++) {
      long start = System.nanoTime();
      int count = cst.transform(rows).rows();
      fastest = Math.min(fastest, (System.nanoTime() - start) / 1e3 / count);
    }
    return fastest;
  }

  String bankName() {
    return Text.format(
        "%d scales, %d layers, %s",
        bank.scales(), bank.layers(), Spec.parse(bank.operator()).name());
  }
}
