/**
 * Prediction across the columns of a table: the relations, their coding, and the search for them on
 * a sample. docs/formats/crimp/relations.md gives the layout.
 */
@NullMarked
package dev.crimp.internal.relation;

import org.jspecify.annotations.NullMarked;
