/** What a suite reads from the user: its data sets' files and options, and published scores. */
@NullMarked
package org.covscatter.experiments.internal.sources;

import org.jspecify.annotations.NullMarked;
