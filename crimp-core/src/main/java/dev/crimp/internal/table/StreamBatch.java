package dev.crimp.internal.table;

import java.util.function.Supplier;

/**
 * A batch of a stream, which is a named table beside a file's main one. Batches with the same name
 * and schema belong to one stream.
 *
 * @param batch decodes it each time that it is asked, on any thread. It has no streams of its own
 */
public record StreamBatch(String name, Schema schema, Supplier<Batch> batch) {}
