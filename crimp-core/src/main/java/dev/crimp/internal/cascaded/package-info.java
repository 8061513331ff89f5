/** Where the parts of a Cascaded stream lie, for the codec and its kind of file. */
@NullMarked
package dev.crimp.internal.cascaded;

import org.jspecify.annotations.NullMarked;
