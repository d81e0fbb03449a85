/** Edges that expire: their times, and the clock. */
@NullMarked
package dev.hopstream.ringbuffer.window;

import org.jspecify.annotations.NullMarked;
