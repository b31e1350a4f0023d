package org.scanwright.scene.internal;

/** What the cubes of a voxel mesh stand for. Its grid has a corner at the origin of the mesh's own coordinates. */
public sealed interface Filling permits Foliage, CellNormals {}
