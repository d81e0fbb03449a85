@NullMarked
package dev.hopstream.output;

import org.jspecify.annotations.NullMarked;
