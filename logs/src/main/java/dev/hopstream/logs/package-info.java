@NullMarked
package dev.hopstream.logs;

import org.jspecify.annotations.NullMarked;
