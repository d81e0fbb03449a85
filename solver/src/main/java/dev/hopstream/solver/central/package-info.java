/** Exact distances to and from a few central vertices, for graphs whose paths funnel through them. */
@NullMarked
package dev.hopstream.solver.central;

import org.jspecify.annotations.NullMarked;
