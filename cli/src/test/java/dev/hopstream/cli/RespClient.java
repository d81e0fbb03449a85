package dev.hopstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A client of RESP2 on the loopback address, for one thread. It shares no code with the server. */
public final class RespClient implements AutoCloseable {
    /** What a server prints when it is ready. The group is its port. */
    public static final Pattern READY = Pattern.compile("listening on 127\\.0\\.0\\.1:(\\d+)\n");

    private static final int TIMEOUT_MILLIS = 60_000;

    private final Socket socket;
    private final InputStream in;

    public RespClient(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(TIMEOUT_MILLIS);
        in = new BufferedInputStream(socket.getInputStream());
    }

    /** Sends the commands in one write. Spaces separate a command's words. */
    public void send(List<String> commands) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String command : commands) {
            String[] words = command.split(" ", -1);
            text.append("*" + words.length + "\r\n");
            for (String word : words) {
                text.append("$" + word.getBytes(UTF_8).length + "\r\n" + word + "\r\n");
            }
        }
        socket.getOutputStream().write(text.toString().getBytes(UTF_8));
    }

    /** The next reply, as an Integer, a String or a List. A status keeps its plus sign, and an error its minus sign. */
    public Object receive() throws IOException {
        String line = line();
        return switch (line.charAt(0)) {
            case '+', '-' -> line;
            case ':' -> Integer.valueOf(line.substring(1));
            case '$' -> bulk(Integer.parseInt(line.substring(1)));
            case '*' -> array(Integer.parseInt(line.substring(1)));
            default -> throw new AssertionError("not RESP2: " + line);
        };
    }

    public Object call(String command) throws IOException {
        send(List.of(command));
        return receive();
    }

    /** One of the figures of INFO. */
    public long info(String name) throws IOException {
        Matcher figure = Pattern.compile("(?m)^" + name + ":(\\d+)").matcher((String) call("INFO"));
        if (!figure.find()) {
            throw new AssertionError("INFO has no " + name);
        }
        return Long.parseLong(figure.group(1));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private String bulk(int length) throws IOException {
        String text = new String(in.readNBytes(length), UTF_8);
        if (!line().isEmpty()) {
            throw new AssertionError("a string is longer than its length");
        }
        return text;
    }

    private List<Object> array(int size) throws IOException {
        List<Object> elements = new ArrayList<>();
        while (elements.size() < size) {
            elements.add(receive());
        }
        return elements;
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException();
            }
            line.append((char) next);
        }
        return line.substring(0, line.length() - 1);
    }

    static RespClient connect(Child server) throws IOException {
        return new RespClient(portOf(server));
    }

    /** It waits until the server is ready. */
    static int portOf(Child server) throws IOException {
        Child.until(() ->
                !server.process.isAlive() || READY.matcher(server.errors()).find());
        String errors = server.errors();
        return Integer.parseInt(READY.matcher(errors)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(errors))
                .group(1));
    }

    /** Stands in for {@code redis-cli -p PORT WORD...} in the manual's examples, for a reply that is no array. */
    public static void main(String[] arguments) throws IOException {
        try (RespClient client = new RespClient(Integer.parseInt(arguments[1]))) {
            System.out.println(client.call(String.join(" ", List.of(arguments).subList(2, arguments.length)))
                    .toString()
                    .replaceFirst("^\\+", ""));
        }
    }
}
