package dev.hopstream.ingest.markup;

import dev.hopstream.ingest.text.Faults;
import dev.hopstream.ringbuffer.feedback.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** GraphML and GEXF, which differ in little but the names of their attributes. No DTD or external entity is read. */
final class XmlGraph {
    /** An open element: its name, the node that it lies in or -1, and whether its edges are directed unless they say. */
    private record Element(String name, int node, boolean isDirected) {}

    private enum Text {
        LABEL,
        SPARE_LABEL,
        OTHER
    }

    private static final String LIMITS = "http://www.oracle.com/xml/jaxp/properties/";
    private static final int DECLARATION_BYTES = 256;
    private static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";
    private static final Pattern DECLARED_ENCODING =
            Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

    private final String file;
    private final boolean isGexf;
    private final Nodes nodes;
    private final XmlEdgeValues edgeValues;
    private final Consumer<String> notices;
    private final Deque<Element> open = new ArrayDeque<>(List.of(new Element("", -1, true)));

    /** GraphML's keys for a node's name and its label. The name is the better, so its key goes first. */
    private final List<String> labelKeys = new ArrayList<>();

    private boolean hasGraph;

    XmlGraph(String file, boolean isGexf, Nodes nodes, EdgeAttributes attributes, Consumer<String> notices) {
        edgeValues = new XmlEdgeValues(attributes, isGexf);
        this.file = file;
        this.isGexf = isGexf;
        this.nodes = nodes;
        this.notices = notices;
    }

    void read(InputStream in) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        // Newer JDKs count even &quot; against these limits. With no DTD, no entity can be longer than its own
        // spelling.
        factory.setProperty(LIMITS + "maxGeneralEntitySizeLimit", 0);
        factory.setProperty(LIMITS + "totalEntitySizeLimit", 0);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(decode(in));
            Text text = Text.OTHER;
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.CHARACTERS && text == Text.LABEL) {
                    nodes.label(open.element().node(), xml.getText());
                } else if (event == XMLStreamConstants.CHARACTERS && text == Text.SPARE_LABEL) {
                    nodes.spareLabel(open.element().node(), xml.getText());
                } else if (event == XMLStreamConstants.CHARACTERS) {
                    edgeValues.text(xml);
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    edgeValues.end();
                    open.pop();
                }
                text = event == XMLStreamConstants.START_ELEMENT ? start(xml) : Text.OTHER;
            }
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof CharacterCodingException) {
                throw new BadInputException(file
                        + ": the text is not in the encoding that it declares, or else UTF-8; export the graph again");
            }
            throw fault(
                    e.getLocation(),
                    "this is not sound XML (" + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "")
                            + "); export the graph again");
        } catch (MissingResourceException | IndexOutOfBoundsException inTheParser) {
            // The JDK's parser has no message for some faults in a DOCTYPE.
            throw fault(null, "this is not sound XML; export the graph again");
        }
    }

    /**
     * The parser is given characters, since it reports bad bytes on stderr as well as to its caller. A file that was saved again
     * as UTF-16 may still declare its old encoding, so a byte-order mark decides.
     */
    private Reader decode(InputStream in) throws IOException {
        PushbackInputStream peeking = new PushbackInputStream(in, DECLARATION_BYTES);
        byte[] bytes = peeking.readNBytes(DECLARATION_BYTES);
        String head = new String(bytes, StandardCharsets.ISO_8859_1);
        int mark = head.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length() : 0;
        peeking.unread(bytes, mark, bytes.length - mark);
        Matcher declared = DECLARED_ENCODING.matcher(head);
        String encoding = head.matches("(?s)[\u00FE\u00FF].*")
                ? "UTF-16"
                : head.startsWith("<\0")
                        ? "UTF-16LE"
                        : head.startsWith("\0<") ? "UTF-16BE" : declared.lookingAt() ? declared.group(1) : "UTF-8";
        if (!Charset.isSupported(encoding)) {
            throw fault(null, "Java does not know the encoding " + encoding + "; export the graph as UTF-8");
        }
        return new InputStreamReader(peeking, Charset.forName(encoding).newDecoder());
    }

    /** Returns what the element's text is to its node. */
    private Text start(XMLStreamReader xml) throws BadInputException {
        Element parent = open.element();
        String name = xml.getLocalName();
        if (open.size() > Markup.MOST_DEPTH) {
            throw fault(xml.getLocation(), "elements are nested more than " + Markup.MOST_DEPTH + " deep");
        }
        boolean holdsGraph =
                parent.name().equals("graph") || (isGexf && parent.name().matches("nodes|edges"));
        Element element = new Element(name, parent.node(), parent.isDirected());
        if (name.equals("graph") && parent.name().matches("graphml|gexf|node|edge")) {
            element = new Element(name, -1, startGraph(xml));
        } else if (name.equals("node") && holdsGraph) {
            element = new Element(name, vertex(xml, "id"), parent.isDirected());
            if (!nodes.declare(element.node()) && nodes.hasOtherLabel(element.node(), attribute(xml, "label"))) {
                throw fault(xml.getLocation(), Nodes.repeatedId(attribute(xml, "id")));
            }
            nodes.label(element.node(), attribute(xml, "label"));
        } else if (name.equals("edge") && holdsGraph) {
            String own = attribute(xml, isGexf ? "type" : "directed").toLowerCase(Locale.ROOT);
            nodes.edge(
                    vertex(xml, "source"),
                    vertex(xml, "target"),
                    own.isEmpty() ? parent.isDirected() : own.matches("directed|true|1"),
                    edgeValues.startEdge(xml));
        } else if (name.equals("hyperedge")) {
            throw fault(xml.getLocation(), "a hyperedge has no two ends; export the graph with ordinary edges");
        } else if (name.equals("key")
                && attribute(xml, "for").matches("node|all|")
                && attribute(xml, "attr.name").matches("(?i)name|label")) {
            labelKeys.add(
                    attribute(xml, "attr.name").equalsIgnoreCase("name") ? 0 : labelKeys.size(), attribute(xml, "id"));
        }
        edgeValues.start(xml, parent.name());
        open.push(element);
        if (element.node() >= 0 && name.equals("NodeLabel")) {
            // yEd keeps a node's labels in elements of their own, and the first is its name.
            return labelKeys.isEmpty() && !nodes.hasOtherLabel(element.node(), "") ? Text.LABEL : Text.OTHER;
        }
        int place = element.node() >= 0 && name.equals("data") && parent.name().equals("node")
                ? labelKeys.indexOf(attribute(xml, "key"))
                : -1;
        return place < 0 ? Text.OTHER : place == 0 ? Text.LABEL : Text.SPARE_LABEL;
    }

    /** Returns whether its edges are directed. */
    private boolean startGraph(XMLStreamReader xml) throws BadInputException {
        if (hasGraph && open.size() == 2) {
            throw fault(xml.getLocation(), "the file holds a second graph; export one graph to a file");
        }
        hasGraph = true;
        if (attribute(xml, "mode").equals("dynamic")) {
            notices.accept(
                    "it declares times, which are not read, so it has every edge that was ever there; export a CSV for --time");
        }
        String declared = attribute(xml, isGexf ? "defaultedgetype" : "edgedefault");
        if (declared.isEmpty() && !isGexf && open.size() == 2) {
            notices.accept("it declares no edgedefault; took its edges as directed; --undirected reads them both ways");
        }
        return declared.isEmpty() ? !isGexf && open.element().isDirected() : declared.equalsIgnoreCase("directed");
    }

    private int vertex(XMLStreamReader xml, String name) throws BadInputException {
        if (attribute(xml, name).isBlank()) {
            throw fault(xml.getLocation(), "this " + xml.getLocalName() + " has no " + name);
        }
        return nodes.vertex(attribute(xml, name).strip());
    }

    static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private BadInputException fault(@Nullable Location where, String cause) {
        return Faults.atLine(file, where == null ? 1 : where.getLineNumber(), cause);
    }
}
