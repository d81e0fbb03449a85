/** A server's copy of the edges topic, and its clients' updates on their way there. */
@NullMarked
package dev.hopstream.kafka.replica;

import org.jspecify.annotations.NullMarked;
