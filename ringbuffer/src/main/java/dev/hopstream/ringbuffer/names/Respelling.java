package dev.hopstream.ringbuffer.names;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Has a running engine find vertices as the file that its graph came from does. It says once if a name fits several. */
public final class Respelling implements UnaryOperator<String> {
    private final VertexNames ofFile;
    private @Nullable Consumer<String> warnings;

    public Respelling(VertexNames ofFile, Consumer<String> warnings) {
        this.ofFile = ofFile.spellingOnly();
        this.warnings = warnings;
    }

    @Override
    public String apply(String name) {
        Optional<String> ambiguity = ofFile.ambiguity(name);
        if (warnings != null && ambiguity.isPresent()) {
            warnings.accept("warning: " + ambiguity.get());
            warnings = null;
        }
        return ofFile.shownName(name);
    }
}
