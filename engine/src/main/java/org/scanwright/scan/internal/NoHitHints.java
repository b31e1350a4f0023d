package org.scanwright.scan.internal;

/**
 * How a user changes an instrument's settings, as the advice on an empty scan words it. Each phrase completes a
 * sentence.
 *
 * @param instrument the word that makes it, and its model
 * @param reachName what the instrument calls its greatest range
 * @param raiseReach follows "Raise it"
 * @param refine says how to get denser rays
 * @param aim says how to turn the instrument or widen its view
 */
public record NoHitHints(String instrument, String reachName, String raiseReach, String refine, String aim) {
    public NoHitHints ofModel(String model) {
        return new NoHitHints(instrument + " " + model, reachName, raiseReach, refine, aim);
    }
}
