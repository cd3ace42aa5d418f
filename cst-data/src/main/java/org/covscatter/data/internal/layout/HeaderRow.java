package org.covscatter.data.internal.layout;

/**
 * What the user said about a file's header.
 *
 * @param line the header's line, from 1, or 0 for no header
 * @param binding false if it was said of the first file only, and may not fit this one
 */
public record HeaderRow(int line, boolean binding) {}
