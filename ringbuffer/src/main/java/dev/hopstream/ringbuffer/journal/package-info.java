/** What the engine asks of a log, and how a graph is brought to where a recording stands. */
@NullMarked
package dev.hopstream.ringbuffer.journal;

import org.jspecify.annotations.NullMarked;
