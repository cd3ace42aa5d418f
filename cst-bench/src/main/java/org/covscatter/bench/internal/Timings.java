package org.covscatter.bench.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A workload's times, round by round.
 *
 * @param workload what was timed
 * @param harness how it was run
 * @param seconds this library's times
 * @param peerSeconds the NumPy peer's times, each taken right after ours; empty without a peer
 * @param whyNoPeer why the peer, though installed, can't run this workload
 */
public record Timings(
    Workload workload,
    Harness harness,
    List<Double> seconds,
    List<Double> peerSeconds,
    Optional<String> whyNoPeer) {

  /**
   * Times each workload. Every round runs all configurations and the peer in turn, so that a
   * passing load on the machine slows them all alike.
   */
  public static List<Timings> measure(
      List<Workload> workloads, List<Harness> harnesses, Optional<NumPyPeer> peer, int rounds)
      throws IOException {
    List<Timings> all = new ArrayList<>();
    for (Workload workload : workloads) {
      Optional<String> whyUnsupported = peer.flatMap(numpy -> NumPyPeer.whyUnsupported(workload));
      harnesses.forEach(
          harness ->
              all.add(
                  new Timings(
                      workload, harness, new ArrayList<>(), new ArrayList<>(), whyUnsupported)));
    }
    for (int round = 0; round < rounds; round++) {
      for (int first = 0; first < all.size(); first += harnesses.size()) {
        addRound(all.subList(first, first + harnesses.size()), peer);
      }
    }
    return all;
  }

  private static void addRound(List<Timings> ofOneWorkload, Optional<NumPyPeer> peer)
      throws IOException {
    Workload workload = ofOneWorkload.get(0).workload;
    try (WorkloadFiles files = new WorkloadFiles(workload)) {
      List<String> outputs = new ArrayList<>();
      for (Timings timings : ofOneWorkload) {
        Processes.TimedRun measured = timings.harness.measure(workload, files);
        timings.seconds.add(measured.seconds());
        outputs.add(measured.output());
      }
      if (peer.isPresent() && ofOneWorkload.get(0).whyNoPeer.isEmpty()) {
        double peerTime =
            workload.timed().isStudy()
                ? peer.get()
                    .seconds(new StudyProcesses(workload, files, peer.get().quick()), outputs)
                : peer.get().seconds(workload, files);
        ofOneWorkload.forEach(timings -> timings.peerSeconds.add(peerTime));
      }
    }
  }

  /** Returns the peer's time over ours, for each round. */
  public List<Double> ratios() {
    return IntStream.range(0, peerSeconds.size())
        .mapToObj(i -> peerSeconds.get(i) / seconds.get(i))
        .toList();
  }

  /**
   * Returns the workload's speed as a share of {@code gemmRate}, counting the operations that a
   * plain, dense transform would need.
   */
  public double shareOf(double gemmRate) {
    return workload.denseOperations() / median(seconds) / gemmRate;
  }

  /** Returns the median, or NaN of no values. */
  public static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return sorted.isEmpty()
        ? Double.NaN
        : (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }
}
