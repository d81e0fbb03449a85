@NullMarked
package dev.hopstream.ringbuffer.pipeline;

import org.jspecify.annotations.NullMarked;
