@NullMarked
package dev.hopstream.replay;

import org.jspecify.annotations.NullMarked;
