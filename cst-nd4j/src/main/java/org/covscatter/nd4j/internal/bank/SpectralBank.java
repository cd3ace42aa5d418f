package org.covscatter.nd4j.internal.bank;

import java.io.Serializable;
import java.util.Optional;
import org.covscatter.Matrix;
import org.covscatter.Spectrum;
import org.covscatter.spi.Backend;

/** Filters given by their responses in the eigenbasis. */
public record SpectralBank(Spectrum spectrum, Matrix responses) implements Serializable {
  public int scales() {
    return responses.rows();
  }

  /** Plans the scales whose bits are set in {@code used}. */
  public BankPlan plan(int used) {
    return BankPlan.of(new Backend.Filters(spectrum, responses), used);
  }

  public Matrix eigenvectors() {
    return spectrum.eigenvectors();
  }

  public Optional<GramBasis> gramBasis() {
    return GramBasis.of(spectrum);
  }
}
