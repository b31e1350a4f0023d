package org.scanwright.cloud;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names of a cloud's columns. A table may have tens of thousands, so they are looked up in a set, made when first needed. */
final class ColumnList {
    final List<String> names;

    private volatile @Nullable Set<String> set;

    ColumnList(List<String> names) {
        this.names = List.copyOf(names);
    }

    boolean contains(String name) {
        Set<String> known = set;
        if (known == null) {
            known = Set.copyOf(names);
            set = known;
        }
        return known.contains(name);
    }
}
