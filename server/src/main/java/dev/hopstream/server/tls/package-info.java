/** The server's certificates and private key: reading them, checking them, and taking renewed ones. */
@NullMarked
package dev.hopstream.server.tls;

import org.jspecify.annotations.NullMarked;
