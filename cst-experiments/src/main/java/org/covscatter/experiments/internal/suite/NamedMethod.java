package org.covscatter.experiments.internal.suite;

import java.io.Serializable;

/**
 * A method of a suite.
 *
 * @param name what the results call it
 * @param fingerprint what the caller says of its code, beyond its Java classes, or ""
 */
public record NamedMethod(String name, String spec, String fingerprint) implements Serializable {}
