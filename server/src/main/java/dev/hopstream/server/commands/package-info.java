/** What each command does, and the order of the replies. */
@NullMarked
package dev.hopstream.server.commands;

import org.jspecify.annotations.NullMarked;
