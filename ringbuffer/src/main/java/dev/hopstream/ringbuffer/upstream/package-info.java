/** How an engine follows a graph whose updates are kept and ordered elsewhere. */
@NullMarked
package dev.hopstream.ringbuffer.upstream;

import org.jspecify.annotations.NullMarked;
