package org.scanwright.io.internal.cloud.las;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.ValueRange;

/** What a cloud's times count. LAS knows the first two kinds, and a bit in its header tells them apart. */
enum GpsTime {
    /** Seconds of the GPS week. A simulation's times, which start at 0, pass for these. */
    WEEK,
    /** GPS seconds since 1980, less a billion. */
    ADJUSTED_STANDARD,
    /** A capture's seconds since 1970, in UTC. */
    UNIX,
    UNKNOWN;

    /** A flight that passes the end of the week may count on, so there is a day to spare. */
    private static final double LONG_WEEK_S = 8 * 86_400;

    private static final double ADJUSTMENT_S = 1e9;
    private static final Instant GPS_EPOCH = Instant.parse("1980-01-06T00:00:00Z");

    /** Adjusted standard time gets here in 2040. Seconds since 1970 have been beyond it since 1998. */
    private static final double LATEST_ADJUSTED_S = 9e8;

    /** The months that followed a leap second, by which GPS time has drawn ahead of UTC. */
    private static final String LEAPS = "1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 "
            + "1994-07 1996-01 1997-07 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01";

    /** A LAS file's word counts. Where there is none, as after a stay in PLY or CSV, the size of the times tells. */
    static GpsTime of(CloudLayout layout, Optional<LasSource> source, ValueRange times) {
        if (isOfCapture(layout, source)) {
            return UNIX;
        }
        return source.filter(file -> file.timed() || !layout.has(Columns.TIME))
                .map(file -> file.standardTime() ? ADJUSTED_STANDARD : WEEK)
                .orElseGet(() -> bySize(times));
    }

    private static GpsTime bySize(ValueRange times) {
        if (times.isWithin(-LONG_WEEK_S, LONG_WEEK_S)) {
            return WEEK;
        }
        boolean adjusted =
                times.isWithin(-ADJUSTMENT_S, -LONG_WEEK_S) || times.isWithin(LONG_WEEK_S, LATEST_ADJUSTED_S);
        return adjusted ? ADJUSTED_STANDARD : UNKNOWN;
    }

    /** Its columns give a capture away, in whatever format it has been kept. A simulated one begins in 1970. */
    static boolean isOfCapture(CloudLayout layout, Optional<LasSource> source) {
        return layout.columns().containsAll(List.of("packet", Columns.LASER, Columns.TIME))
                && layout.range(Columns.TIME).max() > (source.isPresent() ? LATEST_ADJUSTED_S : LONG_WEEK_S);
    }

    /** The seconds since 1970 at which adjusted standard time is 0, with the leap seconds up to the given moment. */
    static double adjustedZero(double unixSeconds) {
        long leaps = Arrays.stream(LEAPS.split(" ", -1))
                .map(month -> YearMonth.parse(month).atDay(1).atStartOfDay())
                .filter(start -> (double) start.toEpochSecond(ZoneOffset.UTC) <= unixSeconds)
                .count();
        return (double) (GPS_EPOCH.getEpochSecond() - leaps) + ADJUSTMENT_S;
    }
}
