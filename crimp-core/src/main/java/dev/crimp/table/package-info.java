/** Tables as callers see them: schemas, batches of rows, and the parts of them to read. */
@NullMarked
package dev.crimp.table;

import org.jspecify.annotations.NullMarked;
