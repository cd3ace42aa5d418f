/** The kinds of the reader's notes and errors. Every other package of this module may use it. */
@NullMarked
package org.covscatter.data.internal.notes;

import org.jspecify.annotations.NullMarked;
