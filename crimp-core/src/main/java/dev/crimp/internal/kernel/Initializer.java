package dev.crimp.internal.kernel;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks the method that sets a {@link Reusable} object up, in place of a constructor. */
@Target(ElementType.METHOD)
public @interface Initializer {}
