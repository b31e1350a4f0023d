package org.scanwright.dsl.groovy.internal.extension;

import java.util.Map;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.CloudExport;
import org.scanwright.dsl.internal.args.Arguments;
import org.scanwright.dsl.internal.words.Saving;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.instrument.ScannerArray;

/** What Groovy adds to scanner arrays and poses. */
public final class ArrayMethods {
    private ArrayMethods() {}

    public static PointCloud step(ScannerArray self, Object rays) {
        return self.step(Arguments.wholeLong("the number of rays", rays));
    }

    public static PointCloud save(ScannerArray self, Object file) {
        return save(self, Map.of(), file);
    }

    /** The options are checked before any scan is begun. */
    public static PointCloud save(ScannerArray self, Map<?, ?> options, Object file) {
        CloudExport export = new CloudExport(Arguments.output("file", file), Saving.options("save", options));
        PointCloud cloud = self.getCloud();
        export.save(cloud);
        return cloud;
    }

    /** The second pose is given in the first one's frame. */
    public static Pose multiply(Pose self, Pose local) {
        return self.toWorld(local);
    }

    public static Object multiply(Pose self, Object local) {
        return Arguments.isPose(local) ? self.toWorld(Arguments.pose("the pose", local)) : toWorld(self, local);
    }

    public static Point3d toWorld(Pose self, Object local) {
        return self.toWorld(Arguments.vector("the point", local));
    }
}
