package org.covscatter.python.internal;

/**
 * An exception that a Python plugin raised. Its message already names Python's exception and line,
 * so it prints without this class's name, and has no Java stack trace.
 */
final class PythonError extends IllegalStateException {
  private static final long serialVersionUID = 1;

  PythonError(String message) {
    super(message);
    setStackTrace(new StackTraceElement[0]);
  }

  @Override
  @SuppressWarnings("OverrideThrowableToString") // Reports print exceptions this way.
  public String toString() {
    return String.valueOf(getMessage());
  }
}
