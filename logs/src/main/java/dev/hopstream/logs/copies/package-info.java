/** The copies of the state in a log, which are its initial graph and its snapshots. */
@NullMarked
package dev.hopstream.logs.copies;

import org.jspecify.annotations.NullMarked;
