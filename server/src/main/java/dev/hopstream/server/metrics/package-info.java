/** The server's figures, for Prometheus. */
@NullMarked
package dev.hopstream.server.metrics;

import org.jspecify.annotations.NullMarked;
