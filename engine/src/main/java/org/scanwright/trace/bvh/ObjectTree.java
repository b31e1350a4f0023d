package org.scanwright.trace.bvh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.scanwright.geometry.Bounds;
import org.scanwright.scene.internal.InstanceGroup;
import org.scanwright.scene.internal.Snapshot;

/**
 * A tree over some groups of a snapshot's shapes. Its primitives number those shapes group after group. It also serves
 * later snapshots, in which the groups that are left may have moved up or down.
 */
public final class ObjectTree {
    private static final int GONE = Integer.MIN_VALUE;

    public final Bvh bvh;

    // By slot, which is a group's place in this tree: its key, its first primitive, and what to add to a primitive
    // to get the shape's index in the snapshot.
    private final Object[] keys;
    private final int[] starts;
    private final int[] shifts;

    private final int[] slotOfPrimitive;

    private ObjectTree(Bvh bvh, Object[] keys, int[] starts, int[] shifts, int[] slotOfPrimitive) {
        this.bvh = bvh;
        this.keys = keys;
        this.starts = starts;
        this.shifts = shifts;
        this.slotOfPrimitive = slotOfPrimitive;
    }

    /** Takes the groups' numbers in the snapshot. */
    static ObjectTree over(Snapshot scene, List<Integer> groups) {
        Object[] keys = new Object[groups.size()];
        int[] starts = new int[groups.size() + 1];
        int[] shifts = new int[groups.size()];
        List<Bounds> boxes = new ArrayList<>();
        for (int slot = 0; slot < keys.length; slot++) {
            InstanceGroup group = scene.groups().get(groups.get(slot));
            keys[slot] = group.key;
            shifts[slot] = scene.startOf(groups.get(slot)) - starts[slot];
            starts[slot + 1] = starts[slot] + group.size();
            for (int shape = 0; shape < group.size(); shape++) {
                boxes.add(group.get(shape).bounds());
            }
        }
        int[] slots = new int[boxes.size()];
        for (int slot = 0; slot < keys.length; slot++) {
            Arrays.fill(slots, starts[slot], starts[slot + 1], slot);
        }
        return new ObjectTree(Bvh.of(boxes), keys, starts, shifts, slots);
    }

    /** The same tree for another snapshot. It takes the groups that it has out of the map from keys to numbers. */
    ObjectTree in(Snapshot scene, IdentityHashMap<Object, Integer> unclaimed) {
        int[] moved = new int[keys.length];
        for (int slot = 0; slot < keys.length; slot++) {
            Integer group = unclaimed.remove(keys[slot]);
            moved[slot] = group == null ? GONE : scene.startOf(group) - starts[slot];
        }
        return new ObjectTree(bvh, keys, starts, moved, slotOfPrimitive);
    }

    /** The shape's index in the snapshot; negative if its group is no longer there. */
    public int index(int primitive) {
        return primitive + shifts[slotOfPrimitive[primitive]];
    }

    int primitives() {
        return slotOfPrimitive.length;
    }

    /** How many of its primitives are in the snapshot. */
    int current() {
        return currentSlots().map(slot -> starts[slot + 1] - starts[slot]).sum();
    }

    /** The numbers of its groups that are in the snapshot. */
    List<Integer> groupsIn(Snapshot scene) {
        return currentSlots()
                .mapToObj(slot -> scene.groupOf(index(starts[slot])))
                .toList();
    }

    private IntStream currentSlots() {
        return IntStream.range(0, keys.length).filter(slot -> shifts[slot] != GONE);
    }
}
