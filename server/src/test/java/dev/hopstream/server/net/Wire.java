package dev.hopstream.server.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A bare client. It shows a bulk string as its text, an array in brackets, and any other reply with its mark of RESP before it. */
final class Wire {
    final Socket socket;
    private final InputStream in;

    Wire(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(30_000);
        socket.setTcpNoDelay(true);
        in = new BufferedInputStream(socket.getInputStream());
    }

    static String command(String... words) {
        StringBuilder text = new StringBuilder("*" + words.length + "\r\n");
        for (String word : words) {
            text.append('$')
                    .append(word.getBytes(UTF_8).length)
                    .append("\r\n")
                    .append(word)
                    .append("\r\n");
        }
        return text.toString();
    }

    Wire send(String bytes) throws IOException {
        socket.getOutputStream().write(bytes.getBytes(UTF_8));
        return this;
    }

    String call(String... words) throws IOException {
        return send(command(words)).reply();
    }

    /** Sends inline commands in one write, and reads a reply for each. */
    List<String> ask(String... lines) throws IOException {
        send(String.join("\r\n", lines) + "\r\n");
        List<String> replies = new ArrayList<>();
        while (replies.size() < lines.length) {
            replies.add(reply());
        }
        return replies;
    }

    String reply() throws IOException {
        String line = line();
        char mark = line.charAt(0);
        if ("$*>%".indexOf(mark) < 0 || line.equals("$-1")) {
            return line;
        }
        int size = Integer.parseInt(line.substring(1));
        if (mark == '$') {
            return new String(in.readNBytes(size), UTF_8) + line();
        }
        StringJoiner elements = new StringJoiner(", ", mark == '*' ? "[" : mark + "[", "]");
        for (int left = mark == '%' ? 2 * size : size; left > 0; left--) {
            elements.add(reply());
        }
        return elements.toString();
    }

    /** Waits for the next byte, and says whether the connection ended in its place. */
    boolean hasEnded() throws IOException {
        try {
            return in.read() < 0;
        } catch (SocketException reset) {
            return true;
        }
    }

    private String line() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            line.write(next);
        }
        return new String(line.toByteArray(), 0, line.size() - 1, UTF_8);
    }

    boolean hasReply() throws IOException {
        return in.available() > 0;
    }

    /** One of the figures of INFO. */
    long figure(String name) throws IOException {
        return Long.parseLong(call("INFO").replaceAll("(?s).*\n" + name + ":(\\d+).*", "$1"));
    }
}
