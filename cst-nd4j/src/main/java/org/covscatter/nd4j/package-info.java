/**
 * The backends {@code nd4j} and {@code indarray}, which are found on the class path, and conversion
 * to and from ND4J's arrays.
 *
 * <p>The default, {@code nd4j}, calls ND4J's OpenBLAS directly, on native memory that it frees
 * before it returns. It never starts ND4J's own runtime, and changes none of ND4J's defaults.
 */
@NullMarked
package org.covscatter.nd4j;

import org.jspecify.annotations.NullMarked;
