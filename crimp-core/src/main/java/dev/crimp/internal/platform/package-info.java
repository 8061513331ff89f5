/**
 * All that differs between a JVM and WebAssembly. crimp-web has a class of the same name for each,
 * with what a reader needs of it.
 */
package dev.crimp.internal.platform;
