package org.scanwright.geometry;

import org.joml.Vector3dc;

/** Where an instrument stands and which way it faces. */
public record Pose(Vector3dc position, Basis basis) {}
