package dev.hopstream.cli.faces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** A client of RESP2 on the loopback address whose words may have spaces in them. A reply is text, a refusal, or a list of replies. */
final class WordClient implements AutoCloseable {
    record Refusal(String text) {}

    private static final int TIMEOUT_MILLIS = 60_000;

    private final Socket socket;
    private final DataInputStream in;

    WordClient(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(TIMEOUT_MILLIS);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    Object call(Object... parts) throws IOException {
        List<String> words = Commands.words(parts);
        String command = words.stream()
                .map(word -> "$" + word.getBytes(UTF_8).length + "\r\n" + word + "\r\n")
                .collect(joining("", "*" + words.size() + "\r\n", ""));
        socket.getOutputStream().write(command.getBytes(UTF_8));
        return receive();
    }

    Object receive() throws IOException {
        int type = in.readByte();
        StringBuilder line = new StringBuilder();
        for (int next = in.readByte(); next != '\n'; next = in.readByte()) {
            line.append((char) next);
        }
        String text = line.toString().strip();
        return switch (type) {
            case '+', ':' -> text;
            case '-' -> new Refusal(text);
            case '$' -> bulk(Integer.parseInt(text));
            case '*' -> array(Integer.parseInt(text));
            default -> throw new AssertionError("the server replied " + (char) type + text);
        };
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private String bulk(int length) throws IOException {
        return new String(in.readNBytes(length + "\r\n".length()), 0, length, UTF_8);
    }

    private List<Object> array(int size) throws IOException {
        List<Object> elements = new ArrayList<>();
        while (elements.size() < size) {
            elements.add(receive());
        }
        return elements;
    }
}
