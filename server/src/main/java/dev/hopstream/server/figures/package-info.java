/** What the server counts and measures of itself, for INFO, SLOWLOG and the metrics. */
@NullMarked
package dev.hopstream.server.figures;

import org.jspecify.annotations.NullMarked;
