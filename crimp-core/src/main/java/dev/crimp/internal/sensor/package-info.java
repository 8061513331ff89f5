/**
 * Fitted models of the sensors that make point clouds. A model gives coordinates back from the few
 * numbers that its sensor measured, and corrections make every point exact.
 */
@NullMarked
package dev.crimp.internal.sensor;

import org.jspecify.annotations.NullMarked;
