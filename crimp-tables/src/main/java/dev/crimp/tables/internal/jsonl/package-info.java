/**
 * JSON Lines to nested columns and back. A first pass finds the types, and a second shreds the
 * values; {@code docs/formats/crimp/json-lines.md} gives what is stored beside them.
 */
@NullMarked
package dev.crimp.tables.internal.jsonl;

import org.jspecify.annotations.NullMarked;
