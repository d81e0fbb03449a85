@NullMarked
package dev.hopstream.solver;

import org.jspecify.annotations.NullMarked;
