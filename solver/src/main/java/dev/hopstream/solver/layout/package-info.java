/** How the versioned graph lies in memory: the base's lists, and the delta. */
@NullMarked
package dev.hopstream.solver.layout;

import org.jspecify.annotations.NullMarked;
