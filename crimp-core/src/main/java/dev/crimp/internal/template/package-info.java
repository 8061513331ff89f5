/**
 * Texts as templates, whose blanks are filled from other columns or from sequences of numbers.
 * docs/formats/crimp/templates.md gives the layout.
 */
@NullMarked
package dev.crimp.internal.template;

import org.jspecify.annotations.NullMarked;
