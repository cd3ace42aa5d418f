package org.covscatter.python.internal;

import java.nio.ByteBuffer;

/**
 * The calls from Java to a plugin that is written in Python. Each has the number under which Python
 * keeps one instance of the plugin, with particular values of its parameters.
 */
public interface PluginCalls {
  /**
   * Makes a call whose input and output are arrays. The buffer holds doubles in native order: the
   * input, and then room for the output. Each kind of plugin says what the sizes are.
   *
   * @return what went wrong, or an empty text
   */
  String compute(
      int instance,
      String question,
      ByteBuffer buffer,
      int firstSize,
      int secondSize,
      int thirdSize);

  /**
   * Makes one of the less frequent calls, such as {@code configure}, with its arguments and its
   * answer as JSON.
   */
  String ask(int instance, String question, String arguments);
}
