/** Where bytes come from and go to, and what a call may use: threads, limits and options. */
@NullMarked
package dev.crimp.io;

import org.jspecify.annotations.NullMarked;
