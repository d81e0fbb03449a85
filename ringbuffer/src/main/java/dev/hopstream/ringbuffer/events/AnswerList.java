package dev.hopstream.ringbuffer.events;

import dev.hopstream.ringbuffer.names.VertexNames;
import dev.hopstream.solver.edges.VertexList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Keeps answers for a caller in the same process. */
public final class AnswerList implements AnswerSink {
    /** It is never changed, and spares most batches an allocation. */
    private static final BitSet NO_PLACES = new BitSet();

    private final IntArrayList answers = new IntArrayList();
    private List<NamedList> lists = new ArrayList<>();
    private BitSet refusedWatches = new BitSet();
    private VertexNames names = VertexNames.NUMBERS;
    private final boolean forgets;
    private final boolean limitsBatches;

    public AnswerList() {
        this(false, true);
    }

    private AnswerList(boolean forgets, boolean limitsBatches) {
        this.forgets = forgets;
        this.limitsBatches = limitsBatches;
    }

    /** For callers whose queries share a batch by chance, so that one's answers must not count against another's. */
    public static AnswerList forSeparateCalls() {
        return new AnswerList(false, false);
    }

    @Override
    public boolean limitsBatches() {
        return limitsBatches;
    }

    @Override
    public void endBatch() {
        if (forgets) {
            answers.clear();
            lists.clear();
            refusedWatches.clear();
        }
    }

    @Override
    public void begin(VertexNames vertexNames, long batches) {
        names = vertexNames;
    }

    @Override
    public void answer(VertexList list) {
        answers.add(list.number());
        lists.add(NamedList.of(list, names));
    }

    @Override
    public void answer(int distance) {
        answers.add(distance);
    }

    @Override
    public void answers(int[] distances, int count) {
        answers.addElements(answers.size(), distances, 0, count);
    }

    @Override
    public void refusedWatch() {
        refusedWatches.set(answers.size());
        answers.add(VertexList.TooLarge.NUMBER);
    }

    @Override
    public AnswerSink forWarmUp() {
        return new AnswerList(true, limitsBatches);
    }

    /** The lists since the last call. */
    public List<NamedList> takeLists() {
        List<NamedList> taken = lists;
        lists = new ArrayList<>();
        return taken;
    }

    /** The places of the refused watches among the answers. A caller that wants them calls this once for each {@link #take}. */
    public BitSet takeRefusedWatches() {
        if (refusedWatches.isEmpty()) {
            return NO_PLACES;
        }
        BitSet taken = refusedWatches;
        refusedWatches = new BitSet();
        return taken;
    }

    /** The answers since the last call. A list gives its number. */
    public int[] take() {
        int[] taken = answers.toIntArray();
        answers.clear();
        return taken;
    }
}
