/** Whole commands, timed from outside as a user times them, on generated inputs. */
@NullMarked
package dev.crimp.bench.commands;

import org.jspecify.annotations.NullMarked;
