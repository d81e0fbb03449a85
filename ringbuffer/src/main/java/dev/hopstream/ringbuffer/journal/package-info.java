/** What the engine asks of a log. */
@NullMarked
package dev.hopstream.ringbuffer.journal;

import org.jspecify.annotations.NullMarked;
