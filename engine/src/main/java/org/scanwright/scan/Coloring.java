package org.scanwright.scan;

/** Where a scan's points get their colour. */
public enum Coloring {
    /** They have none. */
    NONE,
    /** From the surface, but a format that usually holds positions alone leaves it out. */
    AVAILABLE,
    SURFACE,
    /** Each station has a hue of its own. */
    STATION
}
