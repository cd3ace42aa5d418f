package org.covscatter.theory.internal.studies;

import java.util.List;
import java.util.function.Consumer;
import org.covscatter.FittedCst;
import org.covscatter.Matrix;
import org.covscatter.Settings;
import org.covscatter.experiments.spi.Choice;
import org.covscatter.experiments.spi.Fold;
import org.covscatter.experiments.spi.LabeledRows;
import org.covscatter.experiments.spi.SearchSpace;

/** A fold that passes every call on to another, for a wrapper that overrides only a few. */
public interface ForwardingFold extends Fold {
  /** Returns the fold that gets the calls. */
  Fold fold();

  @Override
  default Matrix fit() {
    return fold().fit();
  }

  @Override
  default LabeledRows train() {
    return fold().train();
  }

  @Override
  default LabeledRows validation() {
    return fold().validation();
  }

  @Override
  default boolean isOrdered() {
    return fold().isOrdered();
  }

  @Override
  default long seed() {
    return fold().seed();
  }

  @Override
  default int threads() {
    return fold().threads();
  }

  @Override
  default void note(String text) {
    fold().note(text);
  }

  @Override
  default FittedCst base(boolean standardize) {
    return fold().base(standardize);
  }

  @Override
  default FittedCst transform(Settings settings, Consumer<String> warnings) {
    return fold().transform(settings, warnings);
  }

  @Override
  default Fold withRows(LabeledRows train, LabeledRows validation) {
    return fold().withRows(train, validation);
  }

  @Override
  default Choice chooseAmong(List<Settings> transforms, SearchSpace space) {
    return fold().chooseAmong(transforms, space);
  }
}
