package org.scanwright.io

import java.nio.ByteBuffer
import java.nio.ByteOrder
import java.nio.file.Path
import org.scanwright.FileFault
import org.scanwright.cloud.PointCloud
import spock.lang.Specification
import spock.lang.TempDir

/** Depth cameras and simulators write a miss as infinity. */
class InfiniteMissesSpec extends Specification {
    static final double INF = Double.POSITIVE_INFINITY
    static final List<List<Double>> POINTS = [[1d, 2d, 3d], [INF, -INF, INF], [0d, 0d, -INF], [4d, 5d, 6d]]

    @TempDir
    Path folder

    def 'they are gaps in a PCD file that is #data, with #size bytes a number'() {
        given:
        def file = folder.resolve('a.pcd')
        file.text = pcdHeader(size, data)
        file << body(size, data)

        when:
        def cloud = PointCloud.load(file)

        then:
        [cloud.width, cloud.height] == [2, 2]
        cloud.column('x')*.isNaN() == [false, true, true, false]
        cloud.withoutGaps().column('z') as List == [3d, 6d]

        where:
        [size, data] << [[4, 8], ['ascii', 'binary', 'binary_compressed']].combinations()
    }

    def 'a position that is finite and absurd is still refused'() {
        given:
        folder.resolve('a.pcd').text = pcdHeader(8, 'ascii') + '1 2 3\ninf 0 0\n1e300 0 0\n4 5 6\n'

        when:
        PointCloud.load(folder.resolve('a.pcd'))

        then:
        def fault = thrown(FileFault)
        fault.message.contains('point 2')
    }

    private static String pcdHeader(int size, String data) {
        "VERSION 0.7\nFIELDS x y z\nSIZE $size $size $size\nTYPE F F F\nCOUNT 1 1 1\nWIDTH 2\nHEIGHT 2\n" +
                "POINTS 4\nDATA $data\n"
    }

    private static byte[] body(int size, String data) {
        if (data == 'ascii') {
            return POINTS.collect { it.join(' ').replace('Infinity', 'inf') + '\n' }.join().bytes
        }
        boolean packed = data == 'binary_compressed'
        def out = ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN)
        if (packed) {
            out.putInt(12 * (size + 1)).putInt(12 * size)
        }
        (packed ? POINTS.transpose() : POINTS).flatten().each { double value ->
            // Each number is one literal run of LZF.
            if (packed) {
                out.put((byte) (size - 1))
            }
            size == 4 ? out.putFloat((float) value) : out.putDouble(value)
        }
        Arrays.copyOf(out.array(), out.position())
    }
}
