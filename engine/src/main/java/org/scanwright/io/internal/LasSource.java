package org.scanwright.io.internal;

import org.joml.Vector3dc;

/**
 * How the LAS file that a cloud came from stored it. Saved the same way, its numbers stay exactly as they were.
 *
 * @param minorVersion 2 for LAS 1.2
 * @param standardTime true for adjusted standard GPS time, false for seconds of the week
 * @param colorFactor what a colour's level from 0 to 255 was multiplied by
 */
public record LasSource(
        int minorVersion, boolean modern, Vector3dc scale, Vector3dc offset, boolean standardTime, int colorFactor) {}
