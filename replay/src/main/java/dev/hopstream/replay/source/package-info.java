/** Which graph a user means by a graph file or a recording. */
@NullMarked
package dev.hopstream.replay.source;

import org.jspecify.annotations.NullMarked;
