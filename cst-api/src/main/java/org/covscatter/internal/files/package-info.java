/**
 * Writing files safely, their checksums, and the header of a NumPy array. Every module may use it.
 */
@NullMarked
package org.covscatter.internal.files;

import org.jspecify.annotations.NullMarked;
