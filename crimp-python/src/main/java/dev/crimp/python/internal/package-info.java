/**
 * The child process of the Python package. It answers one request at a time on its standard input
 * and output, through the public API alone; large data lies in files of a shared folder.
 */
package dev.crimp.python.internal;
