package dev.hopstream.solver.weighted;

import java.util.Arrays;

/** The textbook binary heap with decrease-key. Users see its order among equal keys, so that must not change. */
final class VertexHeap {
    private int[] vertices = new int[2];
    private double[] keys = new double[2];
    private final int[] places;
    private int size;

    VertexHeap(int capacity) {

        places = new int[capacity];
    }

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        size = 0;
    }

    boolean contains(int vertex) {
        return places[vertex] > 0 && places[vertex] <= size && vertices[places[vertex]] == vertex;
    }

    /** There must be one. */
    double leastKey() {
        return keys[1];
    }

    void insert(int vertex, double key) {
        if (size + 1 == vertices.length) {
            vertices = Arrays.copyOf(vertices, 2 * vertices.length);
            keys = Arrays.copyOf(keys, vertices.length);
        }
        siftUp(++size, vertex, key);
    }

    void decrease(int vertex, double key) {
        siftUp(places[vertex], vertex, key);
    }

    int removeLeast() {
        int least = vertices[1];
        int moved = vertices[size];
        double key = keys[size--];
        int place = 1;
        for (int child = 2; child <= size; child = 2 * place) {
            // The cell just past the heap's end still holds the moved key. If it is chosen as the child, the test
            // below ends the loop, so no bounds check is needed.
            child += keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= key) {
                break;
            }
            put(place, vertices[child], keys[child]);
            place = child;
        }
        put(place, moved, key);
        return least;
    }

    private void siftUp(int from, int vertex, double key) {
        int place = from;
        for (; place > 1 && keys[place / 2] > key; place /= 2) {
            put(place, vertices[place / 2], keys[place / 2]);
        }
        put(place, vertex, key);
    }

    private void put(int place, int vertex, double key) {
        vertices[place] = vertex;
        keys[place] = key;
        places[vertex] = place;
    }
}
