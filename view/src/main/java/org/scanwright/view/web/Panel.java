package org.scanwright.view.web;

import java.util.Map;
import java.util.function.Consumer;
import org.scanwright.view.model.ViewModel;

/** What stands behind the page's control panel. Settings are plain JSON values. It is called on the server's threads. */
public interface Panel {
    /** The first settings for each placement; none if there is nothing to scan. */
    Map<String, Map<String, Object>> suggestions();

    /** The script that does what these settings do. */
    String code(Map<?, ?> settings);

    /** The scanners in the scene, before any scan. */
    ViewModel place(Map<?, ?> settings);

    ViewModel scan(Map<?, ?> settings, Consumer<String> warnings);

    /** The scan, as the content of a file. */
    byte[] export(Map<?, ?> settings);
}
