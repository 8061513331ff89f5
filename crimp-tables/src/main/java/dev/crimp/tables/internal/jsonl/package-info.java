/**
 * JSON Lines to nested columns and back. A first pass finds the types, and a second shreds the
 * values. Each walks only the lines whose skeleton is new, and matches the others against those.
 * {@code docs/formats/crimp/json-lines.md} gives what is stored beside them.
 */
@NullMarked
package dev.crimp.tables.internal.jsonl;

import org.jspecify.annotations.NullMarked;
