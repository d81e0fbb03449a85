/** Runs of queries that share a source or a target, and so share that half of the search. */
@NullMarked
package dev.hopstream.solver.fan;

import org.jspecify.annotations.NullMarked;
