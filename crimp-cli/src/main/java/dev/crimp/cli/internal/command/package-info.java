/** The commands. Each joins a source to a sink and reports on it. */
@NullMarked
package dev.crimp.cli.internal.command;

import org.jspecify.annotations.NullMarked;
