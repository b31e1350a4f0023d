package org.scanwright.cloud.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.scanwright.base.PendingFile;
import org.scanwright.base.TextRows;
import org.scanwright.geometry.Pose;

/** Writes the true pose of each station as CSV. It takes scanner coordinates p to the world's: R p + (x, y, z). */
final class PoseTable {
    private static final String HEADER = "station,file,x,y,z,qw,qx,qy,qz,r11,r12,r13,r21,r22,r23,r31,r32,r33\n";

    private PoseTable() {}

    static void write(Metadata.Scan scan, IntFunction<Path> files, boolean swapYZ, PendingFile out) {
        Matrix3d swap = swapYZ ? new Matrix3d(1, 0, 0, 0, 0, 1, 0, 1, 0) : new Matrix3d();
        TextRows rows = new TextRows(out, ',');
        out.write(HEADER);
        for (int station = 0; station < scan.stations(); station++) {
            Pose pose = scan.poses().apply(station);
            Vector3d at = swap.transform(new Vector3d(pose.position()));
            // Both frames are swapped, so the turn between them stays a rotation.
            Matrix3d turn = new Matrix3d(swap).mul(pose.basis().matrix()).mul(swap);
            Quaterniond q = new Quaterniond().setFromNormalized(turn);
            rows.number(station);
            rows.text(String.valueOf(files.apply(station).getFileName()));
            DoubleStream.of(at.x, at.y, at.z, q.w, q.x, q.y, q.z).forEach(rows::number);
            Arrays.stream(turn.transpose().get(new double[9])).forEach(rows::number);
            rows.endRow();
        }
        rows.flush();
    }
}
