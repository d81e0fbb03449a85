/** The formats that graph tools write: GraphML, GEXF, GML and DOT. Each is read as a stream. */
@NullMarked
package dev.hopstream.ingest.markup;

import org.jspecify.annotations.NullMarked;
