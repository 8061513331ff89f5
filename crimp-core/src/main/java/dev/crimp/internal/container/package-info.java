/**
 * The {@code .crimp} container: a header, chunks that decode on their own, and a footer index.
 * docs/formats/crimp/README.md gives the layout.
 */
@NullMarked
package dev.crimp.internal.container;

import org.jspecify.annotations.NullMarked;
