/** What an index must offer, and the budget that its upkeep is paid from. */
@NullMarked
package dev.hopstream.solver.index;

import org.jspecify.annotations.NullMarked;
