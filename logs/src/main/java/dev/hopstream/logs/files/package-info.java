/** The names of a log's files, and making those names last. */
@NullMarked
package dev.hopstream.logs.files;

import org.jspecify.annotations.NullMarked;
