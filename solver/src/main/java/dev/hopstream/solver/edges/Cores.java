package dev.hopstream.solver.edges;

import java.util.function.IntConsumer;

/** The threads that a caller lends to a long job, since this module starts none. No result depends on how many there are. */
public interface Cores {
    Cores ONE = new Cores() {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public void run(int tasks, IntConsumer task) {
            for (int number = 0; number < tasks; number++) {
                task.accept(number);
            }
        }
    };

    int count();

    /** Runs the tasks numbered from 0, and returns once all have ended and their writes can be seen. A task may call this too. */
    void run(int tasks, IntConsumer task);
}
