package org.scanwright.survey.internal;

/** Whose habits a survey follows where there is a choice. */
public enum Rules {
    OWN,
    /**
     * Those of HELIOS++ on which a survey's geometry depends: offsets do not turn with the platform, attitude noise
     * turns the beam, a conic mirror runs at its top rate, and some excessive settings are cut down and not refused.
     */
    HELIOS
}
