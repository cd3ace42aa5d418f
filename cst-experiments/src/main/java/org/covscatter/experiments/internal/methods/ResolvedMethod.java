package org.covscatter.experiments.internal.methods;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.covscatter.Note;
import org.covscatter.experiments.internal.candidates.Scaler;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.search.TreeSpace;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Method;
import org.covscatter.experiments.spi.SearchSpace;
import org.covscatter.spi.Spec;

/**
 * A method with the values that it is to search. Its search takes the best choice over each value
 * of {@code standardize}, each scaler and each variant, except that a method which lists one of
 * those two settings searches that setting itself.
 *
 * @param variants the method, once for each combination of its own parameters
 */
public record ResolvedMethod(List<Method> variants, SearchSpace space) {
  // Every method takes these two settings.
  static final String SCALING = "scaling";
  static final String STANDARDIZE = "standardize";

  public boolean isSavable() {
    return variants.get(0).isSavable() && !scalesColumns();
  }

  /**
   * Tells whether a scaling is asked of a method that has no such setting, and so is applied to its
   * columns.
   */
  private boolean scalesColumns() {
    return !variants.get(0).settings().contains(SCALING)
        && TreeSpace.scalers(space).stream().anyMatch(scaler -> scaler != Scaler.NONE);
  }

  /** Returns the whole search, and refuses values that the method doesn't accept. */
  public Method.Search search() {
    if (!space.given().containsKey(STANDARDIZE)
        || variants.get(0).settings().contains(STANDARDIZE)) {
      return amongScalers();
    }
    Map<Boolean, Method.Search> searches = new LinkedHashMap<>();
    for (String value : space.texts(STANDARDIZE, "")) {
      boolean standardize = Spec.of("grid").with(STANDARDIZE, value).flag(STANDARDIZE);
      searches.put(
          standardize,
          new ResolvedMethod(variants, new SearchSpace(space.given(), standardize)).amongScalers());
    }
    return fold ->
        Choice.best(
            searches.entrySet().stream()
                .map(
                    entry ->
                        withSettings(
                            entry.getValue().choose(fold), Map.of(STANDARDIZE, entry.getKey())))
                .toList());
  }

  private Method.Search amongScalers() {
    Method.Search plain = amongVariants();
    if (!scalesColumns()) {
      return plain;
    }
    List<Method.Search> searches =
        TreeSpace.scalers(space).stream()
            .map(
                scaler ->
                    scaler == Scaler.NONE
                        ? plain
                        : new ScaledSearch(plain, scaler, space.standardize()))
            .toList();
    return fold -> Choice.best(searches.stream().map(search -> search.choose(fold)).toList());
  }

  private Method.Search amongVariants() {
    List<Method.Search> searches = variants.stream().map(this::searchOf).toList();
    return searches.size() == 1
        ? searches.get(0)
        : fold ->
            Choice.best(
                IntStream.range(0, searches.size())
                    .mapToObj(
                        index ->
                            withSettings(
                                searches.get(index).choose(fold),
                                variants.get(index).spec().parameters()))
                    .toList());
  }

  private Method.Search searchOf(Method method) {
    Method.Search search = method.search(space);
    return fold -> {
      if (fold.train().balanced() && !method.usesWeights()) {
        fold.addNote(
            Note.of(
                StudyNote.WEIGHTS_IGNORED,
                "it does not declare that it uses class weights, so they may only have chosen its settings"));
      }
      return search.choose(fold);
    };
  }

  private static Choice withSettings(Choice choice, Map<String, ?> first) {
    Map<String, Object> settings = new LinkedHashMap<>(first);
    settings.putAll(choice.settings());
    return new Choice(settings, choice.loss(), choice.error(), choice.learner());
  }
}
