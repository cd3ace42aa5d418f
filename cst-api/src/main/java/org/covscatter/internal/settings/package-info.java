/**
 * The table of a transform's settings, their defaults, and their form in JSON. Every module may use
 * it.
 */
@NullMarked
package org.covscatter.internal.settings;

import org.jspecify.annotations.NullMarked;
