package org.scanwright.bench;

import java.util.ArrayList;
import java.util.List;

/** How the benchmark and the specifications start Chromium. */
public final class Chromium {
    private Chromium() {}

    /** With no window and no traffic of its own, and WebGL drawn by the processor. */
    public static List<String> flags() {
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--window-size=1400,900",
                "--use-angle=swiftshader",
                "--enable-unsafe-swiftshader",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync"));
        // Chromium does not start as root with its sandbox.
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        return flags;
    }
}
