/** What laying a graph out learns of its shape: where its giant component is, and which vertices belong together. */
@NullMarked
package dev.hopstream.solver.shape;

import org.jspecify.annotations.NullMarked;
