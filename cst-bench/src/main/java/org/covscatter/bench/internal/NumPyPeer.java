package org.covscatter.bench.internal;

import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.internal.probes.Probes;
import org.covscatter.internal.settings.Setting;
import org.covscatter.internal.words.Text;
import org.covscatter.spi.Spec;

/**
 * Times the peer, a NumPy implementation of the transform that this jar carries for comparison. It
 * gets the same rows as the library, and its time counts only if the results agree.
 *
 * @param python the interpreter's name or path
 * @param threads the cores that its BLAS may use
 * @param quick whether to run once, and not for some seconds
 */
public record NumPyPeer(String python, int threads, boolean quick) {
  /** The families that the peer implements. For any other, it is given the filters' responses. */
  private static final Set<String> IMPLEMENTED_FAMILIES =
      Set.of("diffusion", "hann:overlap=3,warp=true", "monic:alpha=2,beta=2,resolution=20");

  /** The settings that the peer can't take from responses, with the values that it implements. */
  private static final Map<Setting, List<?>> IMPLEMENTED_SETTINGS =
      new EnumMap<>(
          Map.of(
              Setting.NONLINEARITY, List.of("abs"),
              Setting.AGGREGATION, List.of("identity", "mean"),
              Setting.PRUNING, List.of("none"),
              Setting.ESTIMATOR, List.of("sample"),
              Setting.STANDARDIZE, List.of(true)));

  private static final int MOST_LOCAL_ROWS = 1000;

  /** Loose enough for input with six decimals. A wrong transform would differ by far more. */
  private static final double TOLERANCE = 1e-4;

  /** Tells whether the interpreter runs, and has NumPy. */
  public boolean isAvailable() {
    try {
      Processes.lastLine(new ProcessBuilder(python, "-c", "import numpy"));
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Says why the peer can't compute a transform, if it can't. */
  static Optional<String> whyUnsupported(Workload workload) {
    if (workload.timed() == Timed.LOCAL) {
      return Optional.of(
              Text.format(
                  "above %,d rows, local chooses its settings on a part of them, and the peer doesn't",
                  MOST_LOCAL_ROWS))
          .filter(reason -> workload.fitRows() > MOST_LOCAL_ROWS);
    }
    Settings settings = workload.settings();
    if (workload.timed().isStudy() && !IMPLEMENTED_FAMILIES.contains(settings.wavelets())) {
      return Optional.of(
          "in a study, the peer implements only diffusion, hann and monic, with their defaults");
    }
    return IMPLEMENTED_SETTINGS.entrySet().stream()
        .filter(entry -> !entry.getValue().contains(entry.getKey().of(settings)))
        .map(
            entry ->
                Text.format(
                    "the peer implements %s %s, not %s",
                    entry.getKey().key(),
                    entry.getValue().stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(" and ")),
                    entry.getKey().of(settings)))
        .findFirst();
  }

  double seconds(Workload workload, WorkloadFiles files) throws IOException {
    Settings settings = workload.settings();
    Matrix rows = Workload.sample(workload.fitRows(), workload.features());
    FittedCst fitted =
        Cst.builder()
            .settings(settings)
            .threads(threads)
            .measureEnergies(false)
            .onWarning(warning -> {})
            .build()
            .fit(rows);
    boolean wholeCommand = workload.timed() == Timed.COMMAND;
    ProcessBuilder command =
        new ProcessBuilder(
            python,
            files.script("numpy_peer.py").toString(),
            "--data=" + (wholeCommand ? files.table() : files.array("rows", rows)),
            "--out=" + files.output(),
            "--timed=" + workload.timed().key(),
            "--rows=" + workload.rows(),
            IMPLEMENTED_FAMILIES.contains(settings.wavelets())
                    && settings.operator().equals("inverted")
                ? "--wavelets=" + Spec.parse(settings.wavelets()).name()
                : "--responses=" + files.array("responses", fitted.responses()),
            "--scales=" + settings.scales(),
            "--layers=" + settings.layers(),
            "--aggregation=" + settings.aggregation(),
            "--seconds=" + (quick ? 0 : 3));
    limitThreads(command);
    double[] expected =
        workload.timed() == Timed.FIT
            ? fitted.responses().row(0)
            : fitted.transform(rows.selectRows(0)).row(0);
    double seconds =
        wholeCommand ? Processes.median(command, quick).seconds() : reportedSeconds(command);
    requireAgreement(files.firstOutputRow(), expected, TOLERANCE);
    return seconds;
  }

  /** Times a whole study, whose errors must match those in each of the library's outputs. */
  double seconds(StudyProcesses study, List<String> libraryOutputs) throws IOException {
    ProcessBuilder command = new ProcessBuilder(python);
    command.command().addAll(study.peerArguments());
    limitThreads(command);
    Processes.TimedRun measured = Processes.median(command, quick);
    for (String libraryOutput : libraryOutputs) {
      study.requireSameErrors(libraryOutput, measured.output());
    }
    return measured.seconds();
  }

  static void requireAgreement(
      double[] peerValues, double[] libraryValues, double relativeTolerance) throws IOException {
    double difference = Probes.difference(peerValues, libraryValues);
    if (!(difference <= relativeTolerance)) {
      throw new IOException(
          Text.format(
              "the NumPy peer's answer is %.2g of its size away from ours, so its time can't be compared (--no-peer runs without it)",
              difference));
    }
  }

  private void limitThreads(ProcessBuilder command) {
    for (String variable : List.of("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")) {
      command.environment().put(variable, Integer.toString(threads));
    }
    // One script imports the other, and would leave a folder of compiled files beside it.
    command.environment().put("PYTHONDONTWRITEBYTECODE", "1");
  }

  private static double reportedSeconds(ProcessBuilder command) throws IOException {
    try {
      return JsonParser.object().from(Processes.lastLine(command)).getDouble("seconds");
    } catch (IOException | JsonParserException e) {
      throw new IOException(
          "the NumPy peer failed (--no-peer runs without it): " + e.getMessage(), e);
    }
  }
}
