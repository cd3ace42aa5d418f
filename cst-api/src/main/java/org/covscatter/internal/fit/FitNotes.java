package org.covscatter.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.covscatter.Note;
import org.covscatter.internal.messages.Message;
import org.covscatter.internal.messages.UserOption;
import org.covscatter.internal.model.FittedFilters;
import org.covscatter.internal.model.FittedState;
import org.covscatter.internal.model.SpectrumKind;
import org.covscatter.internal.words.FitNote;
import org.covscatter.internal.words.Text;

/**
 * Says what a user should know of a fit, and sends the warnings to one consumer and the advice to
 * another.
 */
public record FitNotes(Consumer<Note> warnings, Consumer<Note> advice) implements Consumer<Note> {
  private static final double UNSTABLE_ABOVE = 100;

  @Override
  public void accept(Note note) {
    (note.severity() == Note.Severity.WARNING ? warnings : advice).accept(note);
  }

  /** Notes filters that amplify noise, and filters that pass nothing. */
  void onFilters(FittedFilters filters, ResolvedSettings settings) {
    double upper = filters.frameBounds().upper();
    if (upper > UNSTABLE_ABOVE) {
      accept(
          Note.of(
              FitNote.UNSTABLE_FILTERS,
              "the upper frame bound B is %.3g, above %.0f: each layer can amplify noise that much, so the features may be unstable; try another operator or family",
              upper,
              UNSTABLE_ABOVE));
    }
    List<String> dead = Arrays.stream(filters.deadScales()).mapToObj(scale -> "h" + scale).toList();
    if (!dead.isEmpty() && settings.layers() > 1) {
      accept(
          Note.of(
              FitNote.DEAD_FILTERS,
              "%s dead: 0 on the whole spectrum, so every node below %s is zeros; try %s",
              dead.size() == 1
                  ? "the filter " + dead.get(0) + " is"
                  : "the filters " + String.join(", ", dead) + " are",
              dead.size() == 1 ? "it" : "them",
              remedies(settings)));
    }
  }

  private static Message remedies(ResolvedSettings settings) {
    boolean adaptive = settings.wavelets().name().equals("hann-adaptive");
    boolean log = settings.operator().name().equals("log");
    return Message.of(
        "%s%s%sfewer scales",
        adaptive ? "" : Message.of("%s, ", UserOption.WAVELETS.with("hann-adaptive")),
        log ? "" : Message.of("%s, ", UserOption.OPERATOR.with("log")),
        adaptive && log ? "" : "or ");
  }

  /** Returns a note if a model's fitted rows have other features than new rows. */
  public static List<Note> onFittedRows(FittedState state) {
    Message.Figure rows = new Message.Figure(Text.count(state.rows(), "row"));
    Message advice =
        Message.of(
            "; to train one, take their features from %s, which cross-fits them",
            UserOption.CROSS_FIT.with(10));
    if (state.origins().spectrum() == SpectrumKind.CHANCE_GRAPH) {
      return List.of(
          Note.of(
              FitNote.CHANCE_NEIGHBOURS,
              "on these %s, the columns' neighbours are no better than chance, so the graph fits noise: expect no gain from it, and a model that learns from the fitted rows' features can fail on all others%s",
              rows,
              advice));
    }
    return state.needsCrossFitting()
        ? List.of(
            Note.of(
                FitNote.NEEDS_CROSS_FITTING,
                "with %s and %s, the aggregation %s gives the fitted rows other features than new rows, and a model that learns from them can fail on all others%s",
                rows,
                Text.count(state.columns().size(), "column"),
                state.aggregation().name(),
                advice))
        : List.of();
  }
}
