package org.scanwright.view.model;

import java.util.Locale;

/** The standard views. All but the oblique one are without perspective. */
public enum Viewpoint {
    OBLIQUE,
    /** Down, with x to the right and y up. */
    TOP,
    /** Along y, with x to the right. */
    FRONT,
    /** Along x, as a new scanner looks, with y to the left. */
    SIDE;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
