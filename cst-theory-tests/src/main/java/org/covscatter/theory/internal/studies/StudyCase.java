package org.covscatter.theory.internal.studies;

import org.covscatter.theory.internal.plugins.PluginRole;

/**
 * One test case of a method, a readout or a planted task. It has no transform, and no data until a
 * check makes a problem from the seed.
 *
 * @param columns the number of columns of that problem
 */
public record StudyCase(PluginRole role, int columns, long seed) {}
