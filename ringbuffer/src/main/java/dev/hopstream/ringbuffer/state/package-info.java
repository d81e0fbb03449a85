/** All that a log must bring back, and how it is brought to any place in a recording. */
@NullMarked
package dev.hopstream.ringbuffer.state;

import org.jspecify.annotations.NullMarked;
