/**
 * CSV and TSV files to typed columns and back; {@code docs/formats/crimp/originals.md} gives the
 * layout.
 */
@NullMarked
package dev.crimp.tables.internal.csv;

import org.jspecify.annotations.NullMarked;
