package org.scanwright.scene;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scanwright.Cancelled;
import org.scanwright.Internal;
import org.scanwright.base.Words;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Shape;
import org.scanwright.scene.internal.Placed;
import org.scanwright.scene.internal.Snapshot;

/** Named objects that can be added, moved and removed between scans. Not safe for several threads at once. */
public final class Scene {
    private static final int OBJECTS_SHOWN = 10;
    private static final int SNAPSHOTS_KEPT = 16;

    private final Map<String, SceneObject> objects = new LinkedHashMap<>();
    private final Map<Sight, Snapshot> snapshots = new HashMap<>();
    private final Map<String, Integer> lastNumber = new HashMap<>();
    private int lastId;
    private long revision;

    public SceneObject add(String name, Shape shape) {
        return add(new SceneObject(name, shape));
    }

    public SceneObject add(String name, Model model) {
        return add(new SceneObject(name, model));
    }

    public SceneObject add(SceneObject object) {
        String name = object.getName();
        if (contains(name)) {
            throw new IllegalArgumentException("the scene has an object named '" + name
                    + "' already. Choose another name, or first call scene.remove('" + name + "')");
        }
        object.join(this, lastId + 1);
        lastId++;
        objects.put(name, object);
        return object;
    }

    /** The stem itself if no object has that name, else the stem with a number: tree, tree2, tree3. */
    @Internal
    public String freeName(String stem) {
        if (!contains(stem)) {
            return stem;
        }
        int number = lastNumber.getOrDefault(stem, 2);
        while (contains(stem + number)) {
            number++;
        }
        lastNumber.put(stem, number);
        return stem + number;
    }

    public boolean contains(String name) {
        return objects.containsKey(name);
    }

    public SceneObject object(String name) {
        SceneObject found = objects.get(name);
        if (found == null) {
            throw unknown(name);
        }
        return found;
    }

    private IllegalArgumentException unknown(String name) {
        String advice = contains(name + "/1")
                ? "Its members are '" + name + "/1' and so on, and scene.removeAll('" + name + "') removes them."
                : Words.suggestion(name, objects.keySet());
        return new IllegalArgumentException("the scene has no object named '" + name + "'. " + advice);
    }

    /** In the order they were added. */
    public List<SceneObject> getObjects() {
        return List.copyOf(objects.values());
    }

    public SceneObject remove(String name) {
        SceneObject removed = object(name);
        objects.remove(name);
        removed.leave();
        return removed;
    }

    public SceneObject remove(SceneObject object) {
        if (!object.equals(objects.get(object.getName()))) {
            throw new IllegalArgumentException("'" + object.getName() + "' is not in this scene");
        }
        return remove(object.getName());
    }

    /** Removes and returns the objects that answer to a name, as in a {@link Selection}: a forest's trees, say. */
    public List<SceneObject> removeAll(String name) {
        List<SceneObject> found = objects.values().stream()
                .filter(object -> Names.matchObject(name, object.getName()))
                .toList();
        if (found.isEmpty()) {
            throw unknown(name);
        }
        found.forEach(this::remove);
        return found;
    }

    /** Removes every object; object numbers start again at 1. */
    public void clear() {
        objects.values().forEach(SceneObject::leave);
        objects.clear();
        lastNumber.clear();
        lastId = 0;
    }

    /** Runs code that adds objects. If it fails, those it added are taken out again. */
    public void addAllOrNone(Runnable additions) {
        int idBefore = lastId;
        boolean finished = false;
        try {
            additions.run();
            finished = true;
        } finally {
            if (!finished) {
                getObjects().stream()
                        .filter(object -> object.getId() > idBefore)
                        .forEach(this::remove);
                lastId = Math.min(lastId, idBefore);
                lastNumber.clear();
            }
        }
    }

    /** Every instance counts. Spheres, cylinders and cones are exact and have none. */
    public long getTriangleCount() {
        return snapshot().objects().mapToLong(Placed::triangleCount).sum();
    }

    /** The sum of its objects' areas. */
    public double getArea() {
        return objects.values().stream().mapToDouble(SceneObject::getArea).sum();
    }

    public Bounds getBounds() {
        return snapshot().bounds();
    }

    @Internal
    public Snapshot snapshot() {
        return snapshot(Sight.ALL);
    }

    /** The same snapshot is returned until the scene changes, so what tracers derive from it is reused. */
    @Internal
    public Snapshot snapshot(Sight sight) {
        if (snapshots.size() > SNAPSHOTS_KEPT) {
            snapshots.clear();
        }
        return snapshots.computeIfAbsent(
                sight,
                unused -> new Snapshot(objects.values().stream()
                        .peek(object -> Cancelled.check())
                        .flatMap(object -> object.placed().stream())
                        .flatMap(sight::view)
                        .toList()));
    }

    /** Has the same objects under the same numbers, and shares their models. Another thread may use it. */
    public Scene copy() {
        Scene copy = new Scene();
        objects.forEach((name, object) -> copy.objects.put(name, object.twinIn(copy)));
        copy.lastId = lastId;
        return copy;
    }

    /** Grows with every change. */
    @Internal
    public long revision() {
        return revision;
    }

    void changed() {
        revision++;
        snapshots.clear();
    }

    @Override
    public String toString() {
        if (objects.isEmpty()) {
            return "Scene: empty";
        }
        StringBuilder text = new StringBuilder("Scene: " + Words.count(objects.size(), "object") + ", "
                + Words.count(getTriangleCount(), "triangle") + ", " + getBounds());
        objects.values().stream()
                .limit(OBJECTS_SHOWN)
                .forEach(object -> text.append("\n  ").append(object));
        if (objects.size() > OBJECTS_SHOWN) {
            text.append("\n  and ").append(objects.size() - OBJECTS_SHOWN).append(" more");
        }
        return text.toString();
    }
}
