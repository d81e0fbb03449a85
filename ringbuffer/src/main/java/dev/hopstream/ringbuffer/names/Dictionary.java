package dev.hopstream.ringbuffer.names;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gives names ids, at the edge of the system. A name is UTF-8, with its accents composed. It belongs to one thread.
 *
 * <p>Only an add or a watch makes a name <em>known</em>, with an id from 0 up that lasts until a {@link NameSweep} finds it with neither. Any other name is <em>unknown</em>, and
 * gets an id from -1 down that no edge has and that lasts for one batch.
 */
public final class Dictionary implements VertexNames {
    private NameTable knownNames = new NameTable();
    private final NameTable unknownNames = new NameTable();

    private @Nullable NameSweep sweep;
    private boolean hasForgotten;
    private @Nullable UnaryOperator<String> respelling;

    public static byte[] spell(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).getBytes(UTF_8);
    }

    public NameTable knownNames() {
        return knownNames;
    }

    /** Unknown name number {@code n} has the id {@code ~n}. Whoever reads a batch clears them first. */
    public NameTable unknownNames() {
        return unknownNames;
    }

    public int idFor(boolean isAdd, byte[] bytes, int from, int to, int hash) {
        int id = knownNames.find(bytes, from, to, hash);
        if (id == NameTable.ABSENT && respelling != null) {
            byte[] shown = respell(bytes, from, to);
            if (!Arrays.equals(shown, 0, shown.length, bytes, from, to)) {
                return idFor(
                        isAdd, knownNames.find(shown), shown, 0, shown.length, NameTable.hash(shown, 0, shown.length));
            }
        }
        return idFor(isAdd, id, bytes, from, to, hash);
    }

    /** The id of a known name in any of its spellings, or {@link NameTable#ABSENT}. */
    public int find(byte[] name) {
        int id = knownNames.find(name);
        return id == NameTable.ABSENT && respelling != null ? knownNames.find(respell(name, 0, name.length)) : id;
    }

    /** From now on a name that is not known stands for the one that this gives, as it would in the file that the graph came from. */
    public void respellBy(UnaryOperator<String> shownName) {
        UnaryOperator<String> earlier = respelling;
        respelling = earlier == null ? shownName : name -> shownName.apply(earlier.apply(name));
    }

    private byte[] respell(byte[] bytes, int from, int to) {
        return spell(Objects.requireNonNull(respelling).apply(new String(bytes, from, to - from, UTF_8)));
    }

    private int idFor(boolean isAdd, int found, byte[] bytes, int from, int to, int hash) {
        int id = found;
        if (id == NameTable.ABSENT) {
            id = isAdd ? knownNames.findOrAdd(bytes, from, to, hash) : ~unknownNames.findOrAdd(bytes, from, to, hash);
        }
        if (sweep != null && isAdd) {
            sweep.keep(id);
        }
        return id;
    }

    /** Call it between batches. */
    public NameSweep beginSweep() {
        sweep = new NameSweep(knownNames);
        return sweep;
    }

    /** Forgets the names that the sweep did not keep, whose ids may then be given to others. Call it between batches. */
    public void endSweep() {
        knownNames = Objects.requireNonNull(sweep).kept();
        sweep = null;
        hasForgotten = true;
    }

    /** Whether an id from an earlier batch may now stand for another name. */
    public boolean hasForgotten() {
        return hasForgotten;
    }

    public int idFor(boolean isAdd, byte[] name) {
        return idFor(isAdd, name, 0, name.length, NameTable.hash(name, 0, name.length));
    }

    /** Makes the name known. */
    public int admit(String name) {
        return knownNames.findOrAdd(spell(name));
    }

    @Override
    public String name(int id) {
        return new String(id >= 0 ? knownNames.get(id) : unknownNames.get(~id), UTF_8);
    }

    @Override
    public String lastingName(int id) {
        return knownNames.has(id) ? name(id) : id < 0 ? "(not in the graph)" : "(forgotten)";
    }

    @Override
    public OptionalInt id(String name) {
        int id = find(spell(name));
        return id == NameTable.ABSENT ? OptionalInt.empty() : OptionalInt.of(id);
    }

    @Override
    public boolean areNumbers() {
        return false;
    }
}
