/** The commands that ask about one fixed graph. */
@NullMarked
package dev.hopstream.questions;

import org.jspecify.annotations.NullMarked;
