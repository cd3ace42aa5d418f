/** The kinds of note and error that a study gives. */
@NullMarked
package org.covscatter.experiments.internal.notes;

import org.jspecify.annotations.NullMarked;
