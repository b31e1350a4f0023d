package org.scanwright.cloud;

import java.util.List;
import java.util.stream.Stream;

/** The names of the columns that Scanwright fills. A cloud read from a file may have any others. */
public final class Columns {
    public static final String X = "x";
    public static final String Y = "y";
    public static final String Z = "z";
    /** The true distance from the station to the surface, whatever the noise. */
    public static final String RANGE = "range";
    /** The distance from which the point was computed; only scans with noise have it. */
    public static final String MEASURED_RANGE = "measuredRange";

    public static final String STATION = "station";
    public static final String RAY = "ray";
    public static final String OBJECT = "object";
    public static final String LABEL = "label";
    public static final String REFLECTANCE = "reflectance";
    public static final String RED = "red";
    public static final String GREEN = "green";
    public static final String BLUE = "blue";
    public static final String NX = "nx";
    public static final String NY = "ny";
    public static final String NZ = "nz";
    public static final String INCIDENCE = "incidence";

    public static final List<String> POSITION = List.of(X, Y, Z);
    public static final List<String> COLOR = List.of(RED, GREEN, BLUE);
    /** These number things: they are whole, and have no meaningful mean. */
    public static final List<String> NUMBERING = List.of(STATION, RAY, OBJECT, LABEL);

    private Columns() {}

    /** One of the names above if this is that name in other case, else the name as it is. */
    public static String usualSpelling(String name) {
        return Stream.of(POSITION, COLOR, NUMBERING, List.of(RANGE, MEASURED_RANGE, REFLECTANCE, NX, NY, NZ, INCIDENCE))
                .flatMap(List::stream)
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElse(name);
    }
}
