package org.covscatter.python.internal;

import java.nio.ByteBuffer;

/**
 * The calls from Java to a Python wavelet family. Each call has the number under which Python keeps
 * one instance of the family, with particular values of its parameters.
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
   * Makes one of the less frequent calls, which are {@code gamma}, {@code declarations}, {@code
   * admits}, {@code fresh} or {@code configure}, all as JSON.
   */
  String ask(int family, String question, String arguments);
}
