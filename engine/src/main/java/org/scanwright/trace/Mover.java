package org.scanwright.trace;

import org.scanwright.geometry.Trajectory;
import org.scanwright.scene.Snapshot;

/**
 * Something that moves through the scene without being part of it, so the scene's own data never has to be rebuilt.
 *
 * @param body in its own frame
 * @param label for all its points
 */
public record Mover(int id, int label, String name, Snapshot body, Trajectory path) {}
