/** What Cloudini needs that differs between a JVM and WebAssembly; crimp-web replaces it. */
package dev.crimp.points.internal.platform;
