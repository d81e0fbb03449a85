/** The one class that opens, runs and closes an engine, and what its clients tell it. */
@NullMarked
package dev.hopstream.ringbuffer.engine;

import org.jspecify.annotations.NullMarked;
