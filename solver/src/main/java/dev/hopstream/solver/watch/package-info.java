/** Watched pairs, and finding those whose distance has changed. */
@NullMarked
package dev.hopstream.solver.watch;

import org.jspecify.annotations.NullMarked;
