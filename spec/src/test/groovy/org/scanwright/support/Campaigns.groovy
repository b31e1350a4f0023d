package org.scanwright.support

import java.nio.file.Files
import java.nio.file.Path

class Campaigns {
    /** Of every file below a folder, hidden ones too, by its path there. */
    static Map<String, String> checksums(Path folder) {
        Files.walk(folder).findAll { Files.isRegularFile(it) }
                .collectEntries(new TreeMap()) { [folder.relativize(it).toString(), it.bytes.sha256()] }
    }
}
