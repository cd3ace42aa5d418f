package org.covscatter.experiments.internal.methods;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.covscatter.Note;
import org.covscatter.experiments.internal.candidates.Scaler;
import org.covscatter.experiments.internal.notes.StudyNote;
import org.covscatter.experiments.internal.search.ScaledSearch;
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
    return bestOf(
        space.texts(STANDARDIZE, "").stream()
            .map(value -> Spec.of("grid").with(STANDARDIZE, value).flag(STANDARDIZE))
            .distinct()
            .map(
                standardize ->
                    withSettings(
                        Map.of(STANDARDIZE, standardize),
                        new ResolvedMethod(variants, new SearchSpace(space.given(), standardize))
                            .amongScalers())));
  }

  private Method.Search amongScalers() {
    Method.Search plain = amongVariants();
    if (!scalesColumns()) {
      return plain;
    }
    return bestOf(
        TreeSpace.scalers(space).stream()
            .map(
                scaler ->
                    scaler == Scaler.NONE
                        ? plain
                        : new ScaledSearch(plain, scaler, space.standardize())));
  }

  private Method.Search amongVariants() {
    if (variants.size() == 1) {
      return searchOf(variants.get(0));
    }
    return bestOf(
        variants.stream()
            .map(variant -> withSettings(variant.spec().parameters(), searchOf(variant))));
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

  private static Method.Search bestOf(Stream<Method.Search> alternatives) {
    List<Method.Search> searches = alternatives.toList();
    return fold -> Choice.best(searches.stream().map(search -> search.choose(fold)).toList());
  }

  /** Returns the search whose choice lists these settings before its own. */
  private static Method.Search withSettings(Map<String, ?> first, Method.Search search) {
    return fold -> {
      Choice choice = search.choose(fold);
      Map<String, Object> settings = new LinkedHashMap<>(first);
      settings.putAll(choice.settings());
      return new Choice(settings, choice.loss(), choice.error(), choice.learner());
    };
  }
}
