package org.covscatter.experiments.internal.methods;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.covscatter.FittedCst;
import org.covscatter.FittedReadout;
import org.covscatter.Matrix;
import org.covscatter.baselines.Pca;
import org.covscatter.experiments.spi.FittedMethod;
import org.covscatter.experiments.spi.SearchSpace;

/** A ridge readout on the leading principal components of the fit rows. */
public final class PcaMethod implements WeightedMethod {

  @Override
  public String name() {
    return "pca";
  }

  @Override
  public String description() {
    return "Ridge regression on principal components";
  }

  @Override
  public List<String> settings() {
    return List.of("components", "alpha");
  }

  @Override
  public Search search(SearchSpace space) {
    ComponentSearch search = new ComponentSearch(space);
    return fold -> {
      FittedCst base = fold.base(space.standardize());
      int most = Math.min(base.spectrum().rank(), search.most());
      return search.choose(
          fold,
          Map.of(),
          Pca.of(base.spectrum(), most)::project,
          most,
          (count, readout) -> new Model(base, Pca.of(base.spectrum(), count), readout));
    };
  }

  private record Model(FittedCst base, Pca pca, FittedReadout readout) implements FittedMethod {
    @Override
    public Matrix predict(Matrix rows) {
      return readout.predict(embed(rows).get(0));
    }

    @Override
    public List<Matrix> embed(Matrix rows) {
      return List.of(pca.project(base.standardize(rows)));
    }

    @Override
    public Model withCovarianceOf(Matrix rows) {
      return new Model(
          base, Pca.of(base.withCovarianceOf(rows).spectrum(), pca.components().rows()), readout);
    }

    @Override
    public Optional<FittedMethod> alignedWithCovarianceOf(Matrix rows) {
      return Optional.of(new Model(base, withCovarianceOf(rows).pca().alignedWith(pca), readout));
    }
  }
}
