/** The reader as a WebAssembly module. src/main/js has the JavaScript around it. */
package dev.crimp.web;
