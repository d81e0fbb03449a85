/** The sockets, and the one thread that serves them. */
@NullMarked
package dev.hopstream.server.net;

import org.jspecify.annotations.NullMarked;
