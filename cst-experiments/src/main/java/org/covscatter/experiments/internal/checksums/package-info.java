/** The checksums of users' plugins, and which of those plugins a method may use. */
@NullMarked
package org.covscatter.experiments.internal.checksums;

import org.jspecify.annotations.NullMarked;
