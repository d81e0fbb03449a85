/** The log's header, and the frame and checksums round each record. */
@NullMarked
package dev.hopstream.logs.framing;

import org.jspecify.annotations.NullMarked;
