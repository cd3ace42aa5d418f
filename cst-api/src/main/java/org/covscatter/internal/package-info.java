/** Code that this project's modules share. It is not API, and changes without notice. */
@NullMarked
package org.covscatter.internal;

import org.jspecify.annotations.NullMarked;
