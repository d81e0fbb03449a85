/** The library: start at {@link dev.hopstream.ringbuffer.Hopstream}. */
@NullMarked
package dev.hopstream.ringbuffer;

import org.jspecify.annotations.NullMarked;
