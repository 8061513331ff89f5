/** Files of every kind: opening, converting, compressing, restoring and verifying them. */
@NullMarked
package dev.crimp.file;

import org.jspecify.annotations.NullMarked;
