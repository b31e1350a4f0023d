package org.scanwright.base;

import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.RandomAccess;

/**
 * Two unchangeable lists, one after the other. Joining takes constant time, and the items are gathered when one is
 * first asked for. So a sum of many lists costs as much as its items, in whatever order it is taken.
 */
public final class JoinedList<T> extends AbstractList<T> implements RandomAccess {
    private final int size;

    // Two lists until it is gathered, and one after that.
    private volatile List<List<T>> parts;

    public JoinedList(List<T> first, List<T> second) {
        size = Math.addExact(first.size(), second.size());
        parts = List.of(first, second);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public T get(int index) {
        List<List<T>> now = parts;
        return (now.size() == 1 ? now.get(0) : gather()).get(index);
    }

    /** Without recursion: a loop's sum is nested as deep as the loop is long. */
    private List<T> gather() {
        List<T> items = new ArrayList<>(size);
        Deque<List<T>> waiting = new ArrayDeque<>(List.of(this));
        while (!waiting.isEmpty()) {
            List<T> next = waiting.removeLast();
            if (next instanceof JoinedList<T> joined) {
                List<List<T>> inner = joined.parts;
                for (int part = inner.size() - 1; part >= 0; part--) {
                    waiting.addLast(inner.get(part));
                }
            } else {
                items.addAll(next);
            }
        }
        parts = List.of(items);
        return items;
    }
}
