package org.covscatter.experiments.internal.protocol;

import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.covscatter.Cst;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;

/**
 * The fold of one split.
 *
 * @param notes what methods have to tell the user
 * @param bases the decompositions so far, which every method and candidate shares
 */
public record SplitFold(
    Matrix fit,
    LabeledRows train,
    LabeledRows validation,
    long seed,
    Compute compute,
    Set<String> notes,
    Map<Settings, FittedCst> bases)
    implements Fold {
  @Override
  public int threads() {
    return compute.threads();
  }

  @Override
  public void note(String text) {
    notes.add(text);
  }

  @Override
  public Fold withRows(LabeledRows otherTrain, LabeledRows otherValidation) {
    return new SplitFold(fit, otherTrain, otherValidation, seed, compute, notes, bases);
  }

  @Override
  public FittedCst transform(Settings settings, Consumer<String> warnings) {
    return builder()
        .settings(settings)
        .onWarning(warnings)
        .build()
        .fit(fit, base(settings.standardize(), settings.estimator()).spectrum());
  }

  @Override
  public FittedCst base(boolean standardize) {
    return base(standardize, "sample");
  }

  private FittedCst base(boolean standardize, String estimator) {
    Cst root = builder().layers(1).standardize(standardize).estimator(estimator).build();
    return bases.computeIfAbsent(root.settings(), settings -> root.fit(fit));
  }

  private Cst.Builder builder() {
    return compute.builder().measureEnergies(false);
  }
}
