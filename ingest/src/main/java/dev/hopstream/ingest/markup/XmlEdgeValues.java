package dev.hopstream.ingest.markup;

import dev.hopstream.solver.edges.Weights;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Finds the attributes of edges among the elements of GraphML or GEXF, and their declarations. */
final class XmlEdgeValues {
    private final EdgeAttributes attributes;

    /** The name of each attribute of edges, by its id. */
    private final Map<String, String> names = new HashMap<>();

    /** The attributes to which GEXF has given a value in the current edge. */
    private final Set<String> given = new HashSet<>();

    private boolean isInEdge;
    private boolean declaresForEdges;
    private @Nullable String declared;
    private int entry = Weights.NONE;

    /** The attribute whose value or default is the text of the open element, or null. */
    private @Nullable String awaited;

    private boolean awaitsDefault;
    private final StringBuilder text = new StringBuilder();

    XmlEdgeValues(EdgeAttributes attributes, boolean isGexf) {
        this.attributes = attributes;

        if (isGexf) {
            attributes.defaultWeightToOne();
        }
    }

    /** Returns the number of the edge's entry. */
    int startEdge(XMLStreamReader xml) {
        entry = attributes.open(attributes.areKept() ? xml.getLocation().getLineNumber() : 0);
        given.clear();
        if (attributes.takesValues() && !XmlGraph.attribute(xml, "weight").isEmpty()) {
            attributes.put(entry, "weight", XmlGraph.attribute(xml, "weight"));
        }
        return entry;
    }

    void start(XMLStreamReader xml, String parent) {
        awaited = null;
        if (!attributes.takesValues()) {
            return;
        }
        switch (xml.getLocalName()) {
            case "node", "edge" -> isInEdge = xml.getLocalName().equals("edge");
            case "key" ->
                declare(xml, "attr.name", XmlGraph.attribute(xml, "for").matches("edge|all|"));
            case "attributes" ->
                declaresForEdges = XmlGraph.attribute(xml, "class").equals("edge");
            case "attribute" -> declare(xml, "title", declaresForEdges);
            case "default" -> await(declared, true);
            case "data" -> await(parent.equals("edge") ? nameOf(XmlGraph.attribute(xml, "key")) : null, false);
            case "attvalue" -> takeValue(xml);
            default -> {}
        }
    }

    void text(XMLStreamReader xml) {
        if (awaited != null) {
            text.append(xml.getText());
        }
    }

    void end() {
        if (awaited != null && awaitsDefault) {
            attributes.putDefault(awaited, text.toString());
        } else if (awaited != null) {
            attributes.put(entry, awaited, text.toString());
        }
        awaited = null;
    }

    private void declare(XMLStreamReader xml, String naming, boolean isOfEdges) {
        String id = XmlGraph.attribute(xml, "id");
        String name = XmlGraph.attribute(xml, naming).isEmpty() ? id : XmlGraph.attribute(xml, naming);
        declared = isOfEdges ? name : null;
        if (isOfEdges) {
            names.put(id, name);
        }
    }

    private void await(@Nullable String name, boolean isDefault) {
        awaited = name;
        awaitsDefault = isDefault;
        text.setLength(0);
    }

    /** An attribute that changes with time has several values, and none of them is the weight. */
    private void takeValue(XMLStreamReader xml) {
        String id = XmlGraph.attribute(xml, XmlGraph.attribute(xml, "for").isEmpty() ? "id" : "for");
        if (isInEdge) {
            attributes.put(
                    entry, nameOf(id), given.add(id) ? XmlGraph.attribute(xml, "value") : "several values in time");
        }
    }

    private String nameOf(String id) {
        return names.getOrDefault(id, id);
    }
}
