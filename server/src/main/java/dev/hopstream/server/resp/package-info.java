/** Redis's serialization protocol, RESP: bytes to commands, and replies to bytes. */
@NullMarked
package dev.hopstream.server.resp;

import org.jspecify.annotations.NullMarked;
