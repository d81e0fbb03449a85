/** The weights in a graph file: which column or attribute holds them, and how their text becomes whole numbers. */
@NullMarked
package dev.hopstream.ingest.weights;

import org.jspecify.annotations.NullMarked;
