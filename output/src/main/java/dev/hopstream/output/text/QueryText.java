package dev.hopstream.output.text;

import dev.hopstream.ringbuffer.events.Line;
import dev.hopstream.ringbuffer.names.VertexNames;

/** A query as the protocol spells it, for a person to read or to paste. Control characters are not kept. */
public final class QueryText {
    private QueryText() {}

    /** For a query whose batch is still under way, so that all its vertices have names. */
    public static String of(Line line, VertexNames names) {
        return Quoting.forTerminal(line.spell(id -> Quoting.forProtocol(names.name(id))));
    }

    /** For a query whose batch is over. */
    public static String lasting(Line line, VertexNames names) {
        return Quoting.forTerminal(line.spell(id -> lastingName(id, names)));
    }

    /** A remark in place of a name, such as "(not in the graph)", gets no quotes, which would make it a name. */
    private static String lastingName(int id, VertexNames names) {
        String name = names.lastingName(id);
        boolean isRemark = name.startsWith("(") && names.id(name).isEmpty();
        return isRemark ? name : Quoting.forProtocol(name);
    }
}
