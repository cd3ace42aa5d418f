/**
 * The built-in methods, each with the settings that it searches, and the reading of their specs.
 */
@NullMarked
package org.covscatter.experiments.internal.methods;

import org.jspecify.annotations.NullMarked;
