/** Following the edges topic, as workers and servers both do. */
@NullMarked
package dev.hopstream.kafka.edges;

import org.jspecify.annotations.NullMarked;
