@NullMarked
package dev.hopstream.ingest;

import org.jspecify.annotations.NullMarked;
