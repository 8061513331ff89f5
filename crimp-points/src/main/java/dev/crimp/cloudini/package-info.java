/** The Cloudini point-cloud format. Start at {@link dev.crimp.cloudini.Cloudini}. */
@NullMarked
package dev.crimp.cloudini;

import org.jspecify.annotations.NullMarked;
