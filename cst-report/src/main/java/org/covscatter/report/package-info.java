/** Reports on fitted transforms, as self-contained HTML pages. */
@NullMarked
package org.covscatter.report;

import org.jspecify.annotations.NullMarked;
