/** What the server holds for its clients, and the bound that they share. */
@NullMarked
package dev.hopstream.server.buffers;

import org.jspecify.annotations.NullMarked;
