package org.scanwright.io

import groovy.transform.CompileStatic
import java.nio.ByteBuffer
import java.nio.ByteOrder
import org.scanwright.geometry.Mesh

/** Writes small TIFFs tag by tag, and lists the vertices of terrain. */
class Rasters {
    static final int PIXELS = 273

    /** Each image maps tags to text, or to lists of whole numbers or of doubles. PIXELS has its one strip's bytes. */
    static byte[] tiff(ByteOrder order = ByteOrder.LITTLE_ENDIAN, List<Map> images) {
        def file = ByteBuffer.allocate(4096).order(order)
        file.put((order == ByteOrder.BIG_ENDIAN ? 'MM' : 'II').bytes).putShort(42 as short).putInt(0)
        int link = 4
        images.each { image ->
            byte[] strip = image[PIXELS]
            def tags = new TreeMap(image.findAll { it.value != null } +
                    [(PIXELS): [file.position()], 279: [strip.length]])
            file.put(strip)
            def entries = tags.collect { tag, values -> [tag, *putValues(file, values)] }
            file.putInt(link, file.position()).putShort(entries.size() as short)
            entries.each { tag, type, count, start, end ->
                file.putShort(tag as short).putShort(type as short).putInt(count)
                file.putInt(end - start > 4 ? start : file.getInt(start))
            }
            link = file.position()
            file.putInt(0)
        }
        Arrays.copyOf(file.array(), file.position())
    }

    /** To a micrometre. */
    @CompileStatic
    static Set<List> vertices(Mesh mesh) {
        Set<List> all = []
        for (int corner = 0; corner < 3 * mesh.triangleCount; corner++) {
            def point = mesh.corner(Math.floorDiv(corner, 3), corner % 3)
            all << rounded(point.x, point.y, point.z)
        }
        all
    }

    static Set<List> places(List... points) {
        points.collect { rounded(*it) }
    }

    @CompileStatic
    static List rounded(double x, double y, double z) {
        [Math.rint(x * 1e6d) / 1e6d + 0d, Math.rint(y * 1e6d) / 1e6d + 0d, Math.rint(z * 1e6d) / 1e6d + 0d]
    }

    private static List putValues(ByteBuffer file, values) {
        int start = file.position()
        if (values instanceof CharSequence) {
            file.put("$values\0".bytes)
            return [2, file.position() - start, start, file.position()]
        }
        boolean real = values[0] instanceof Double
        values.each { real ? file.putDouble(it as double) : file.putInt(it) }
        [real ? 12 : 4, values.size(), start, file.position()]
    }
}
