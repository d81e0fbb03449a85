package dev.hopstream.server.commands;

import dev.hopstream.server.resp.ReplyWriter;

/** One reply, or the start of one, which is written once all before it have been. */
@FunctionalInterface
interface Reply {
    Reply OK = writer -> writer.simple("OK");

    void writeTo(ReplyWriter writer);
}
