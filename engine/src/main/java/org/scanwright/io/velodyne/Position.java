package org.scanwright.io.velodyne;

import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A position packet. Times are seconds since 1970, and angles radians; NaN where the packet does not tell.
 *
 * @param satelliteTime the sensor's clock, in the hour that a valid $GPRMC sentence gives
 * @param pps "absent", "synchronising", "locked" or "error"
 * @param sentence the NMEA text; empty if there is none
 */
public record Position(
        double receiveTime, double satelliteTime, String pps, String sentence, double latitude, double longitude) {
    private static final List<String> PPS = List.of("absent", "synchronising", "locked", "error");
    private static final Pattern SENTENCE = Pattern.compile("\\$([ -)+-~]*)(?:\\*(\\p{XDigit}{2}))?");
    private static final DateTimeFormatter DATE_AND_TIME = DateTimeFormatter.ofPattern("ddMMyyHHmmss", Locale.ROOT);

    static Position of(Datagram packet, double receiveTime) {
        Matcher found = SENTENCE.matcher(new String(packet.bytes, packet.at + 206, 306, StandardCharsets.US_ASCII));
        String pps = PPS.get(Math.min(packet.u8(202), PPS.size() - 1));
        if (!found.lookingAt()) {
            return new Position(receiveTime, Double.NaN, pps, "", Double.NaN, Double.NaN);
        }
        boolean intact = found.group(2) == null
                || found.group(1).chars().reduce(0, (a, b) -> a ^ b) == Integer.parseInt(found.group(2), 16);
        String[] fields = (found.group(1) + ",".repeat(10)).split(",", -1);
        boolean rmc = intact && fields[0].endsWith("RMC") && fields[2].equals("A");
        boolean gga = intact && fields[0].endsWith("GGA") && fields[6].matches("[1-9]");
        int place = rmc ? 3 : 2;
        double fixTime = rmc ? time(fields[9] + StringUtils.left(fields[1], 6)) : Double.NaN;
        return new Position(
                receiveTime,
                Double.isNaN(fixTime) ? fixTime : PacketWalk.inHourNear(packet.seconds(198), fixTime),
                pps,
                found.group(),
                rmc || gga ? angle(fields[place], fields[place + 1]) : Double.NaN,
                rmc || gga ? angle(fields[place + 2], fields[place + 3]) : Double.NaN);
    }

    private static double time(String dateAndTime) {
        try {
            return (double) LocalDateTime.parse(dateAndTime, DATE_AND_TIME).toEpochSecond(ZoneOffset.UTC);
        } catch (DateTimeParseException e) {
            return Double.NaN;
        }
    }

    /** NMEA writes degrees and minutes as one number. */
    private static double angle(String number, String side) {
        double value = number.matches("\\d+(\\.\\d*)?") ? Double.parseDouble(number) : Double.NaN;
        return Math.toRadians(Math.floor(value / 100) + value % 100 / 60) * (side.matches("[SW]") ? -1 : 1);
    }
}
