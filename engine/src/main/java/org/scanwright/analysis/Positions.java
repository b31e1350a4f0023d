package org.scanwright.analysis;

import org.scanwright.base.Checks;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;

/** A cloud's positions as one array: x, y, z, x, y, z and so on. */
final class Positions {
    private Positions() {}

    static double[] of(PointCloud cloud) {
        double[] xyz = new double[3 * (int) Checks.between("the number of points", cloud.size(), 0, 300e6)];
        int at = 0;
        for (PointBlock block : cloud.blocks()) {
            double[][] axes = block.read(Columns.POSITION);
            for (int i = 0; i < 3 * block.size(); i++) {
                xyz[at++] = axes[i % 3][i / 3];
            }
        }
        return xyz;
    }
}
