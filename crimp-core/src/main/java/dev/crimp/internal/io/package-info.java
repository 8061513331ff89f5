/** Open inputs and outputs: gzip, temporary copies, atomic files and their attributes. */
@NullMarked
package dev.crimp.internal.io;

import org.jspecify.annotations.NullMarked;
