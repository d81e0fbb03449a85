/** What the records of a log's origin, names and batches hold, byte by byte. */
@NullMarked
package dev.hopstream.logs.payloads;

import org.jspecify.annotations.NullMarked;
