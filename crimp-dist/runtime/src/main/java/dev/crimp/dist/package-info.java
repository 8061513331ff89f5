/** The build's step that makes the packages with a Java runtime of their own. */
package dev.crimp.dist;
