package org.scanwright.io.laz;

import java.nio.ByteBuffer;

/** Codes one part of a chunk's records. It is made from the chunk's first record, which is stored as it is. */
interface ItemCoder {
    /** Codes the record that begins at byte {@code at}. The one before it begins at {@code before}. */
    void encode(ByteBuffer records, int at, int before);
}
