package org.scanwright.scene.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.scanwright.base.Derived;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Transform;

/** An immutable view of a scene: what one scan sees, and what its cloud keeps to answer for its ground truth. */
public final class Snapshot {
    private final Placed[] objects;
    private final Derived derived = new Derived();
    private final Bounds bounds;
    private final int highestLabel;

    public Snapshot(List<Placed> objects) {
        this.objects = objects.toArray(Placed[]::new);
        bounds = objects().map(Placed::bounds).reduce(Bounds.EMPTY, Bounds::union);
        highestLabel = objects()
                .flatMap(object -> object.finishes().stream())
                .mapToInt(Finish::label)
                .max()
                .orElse(0);
    }

    /** All of it, after a map. */
    public Snapshot moved(Transform map) {
        return new Snapshot(objects().map(object -> object.moved(map)).toList());
    }

    public Snapshot only(Predicate<Placed> test) {
        return new Snapshot(objects().filter(test).toList());
    }

    public Snapshot with(List<Placed> more) {
        return new Snapshot(Stream.concat(objects(), more.stream()).toList());
    }

    /** With other ids for its objects. */
    public Snapshot renumbered(IntUnaryOperator ids) {
        return new Snapshot(objects()
                .map(object -> object.withId(ids.applyAsInt(object.id())))
                .toList());
    }

    public int highestLabel() {
        return highestLabel;
    }

    public int size() {
        return objects.length;
    }

    public Placed get(int index) {
        return objects[index];
    }

    public Stream<Placed> objects() {
        return Arrays.stream(objects);
    }

    public Bounds bounds() {
        return bounds;
    }

    public Derived derived() {
        return derived;
    }
}
