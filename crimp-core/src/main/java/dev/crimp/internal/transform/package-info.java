/** What is given up on request: rounding, dropping and sorting. */
@NullMarked
package dev.crimp.internal.transform;

import org.jspecify.annotations.NullMarked;
