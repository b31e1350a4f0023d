package org.scanwright.geometry;

import org.joml.Vector3dc;
import org.scanwright.base.Words;

/** Where an instrument stands and which way it faces. */
public record Pose(Vector3dc position, Basis basis) {
    /** With vectors of its own. */
    public Pose copy() {
        return new Pose(new Point3d(position), basis.copy());
    }

    /** The world point with these coordinates in the instrument's frame: x forward, y left, z up. */
    public Point3d toWorld(Vector3dc local) {
        return new Point3d(basis.toWorld(local.x(), local.y(), local.z()).add(position));
    }

    @Override
    public String toString() {
        return "Pose at " + Words.vector(position) + ", facing " + Words.vector(basis.x());
    }
}
