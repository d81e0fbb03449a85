/** Why a recorded query has its answer. */
@NullMarked
package dev.hopstream.replay.explain;

import org.jspecify.annotations.NullMarked;
