/** Chooses between the plain search and an index, by counting the work that each really does. */
@NullMarked
package dev.hopstream.solver.planner;

import org.jspecify.annotations.NullMarked;
