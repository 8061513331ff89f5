/** Results as aligned text, JSON and pictures. */
@NullMarked
package dev.crimp.cli.internal.report;

import org.jspecify.annotations.NullMarked;
