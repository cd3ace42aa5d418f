package org.covscatter.python.internal;

import java.nio.ByteBuffer;

/**
 * What Python implements for a wavelet family. Each call names the family, with its parameters, by
 * a number.
 */
public interface FamilyCalls {
  /**
   * Computes all kernels. The buffer holds doubles in native order: the eigenvalues, then the λ,
   * and then room for a row of responses for each scale.
   *
   * @return what went wrong, or an empty text
   */
  String responses(int family, ByteBuffer buffer, int scales, int eigenvalues, int lambdas);

  /**
   * Answers a rarer question: {@code gamma}, {@code declarations}, {@code admits}, {@code fresh} or
   * {@code configure}, all as JSON.
   */
  String ask(int family, String question, String arguments);
}
