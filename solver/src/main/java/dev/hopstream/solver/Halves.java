package dev.hopstream.solver;

/** The two halves of one search, of the kind that suits a layout, sharing their marks. */
record Halves(Frontier forward, Frontier backward) {
    /** A filter needs halves that it can confine, whatever the layout. */
    static Halves of(Layout layout, boolean filtered) {
        if (layout.lists() == ListLayout.PACKED) {
            long[] marks = BitFrontier.newMarks(layout);
            return new Halves(new PackedFrontier(layout.out(), marks), new PackedFrontier(layout.in(), marks));
        }
        if (filtered || layout.lists() == ListLayout.SKIPPING) {
            long[] marks = BitFrontier.newMarks(layout);
            return new Halves(new BitFrontier(layout.out(), marks), new BitFrontier(layout.in(), marks));
        }
        byte[] marks = new byte[layout.vertexCapacity()];
        return layout.lists() == ListLayout.INLINE
                ? new Halves(new InlineFrontier(layout.out(), marks), new InlineFrontier(layout.in(), marks))
                : new Halves(new ByteFrontier(layout.out(), marks), new ByteFrontier(layout.in(), marks));
    }
}
