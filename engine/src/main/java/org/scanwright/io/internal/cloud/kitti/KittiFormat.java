package org.scanwright.io.internal.cloud.kitti;

import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.scanwright.FileFault;
import org.scanwright.base.InputFiles;
import org.scanwright.base.PendingFile;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.CloudFormat;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.CloudWriter;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.cloud.internal.ValueRange;
import org.scanwright.io.internal.binary.BinaryInput;
import org.scanwright.io.internal.binary.NumberType;
import org.scanwright.io.internal.binary.RecordBlock;
import org.scanwright.io.internal.binary.RecordLayout;
import org.scanwright.io.internal.text.FileHead;

/** Reads a scan of KITTI: x, y, z and a remission from 0 to 1, as floats. A file of nuScenes, NAME.pcd.bin, has the ring too. */
public final class KittiFormat implements CloudFormat {
    private static final double FULL_INTENSITY = 255;

    @Override
    public List<String> extensions() {
        return List.of("bin");
    }

    @Override
    public boolean writes() {
        return false;
    }

    @Override
    public CloudWriter open(PendingFile out, CloudLayout layout, SaveOptions options) {
        throw out.fault("KITTI's files are written by saveKitti");
    }

    @Override
    public PointCloud read(Path file, Consumer<String> warnings) {
        FileHead head = new FileHead(file);
        if (head.startsWith('C', 'C', 'B', '2')) {
            throw new FileFault(file, "this is a file of CloudCompare, not of KITTI. Save it there as LAS or PLY");
        }
        if (head.text().startsWith("version https") || head.text().startsWith("<!")) {
            head.refuseImpostors();
        }
        List<String> columns =
                Columns.named(file.toString().endsWith(".pcd.bin") ? "x y z intensity ring" : "x y z intensity");
        RecordLayout layout = RecordLayout.packed(columns, column -> NumberType.FLOAT);
        if (head.size % layout.recordBytes() != 0 || head.size / layout.recordBytes() > Integer.MAX_VALUE) {
            throw new FileFault(
                    file,
                    "a point takes " + layout.recordBytes() + " bytes, which do not divide the file's " + head.size
                            + ". It is cut short, or it is not a scan of KITTI");
        }
        try (BinaryInput in = new BinaryInput(file, ByteOrder.LITTLE_ENDIAN)) {
            PointCloud cloud = RecordBlock.cloud(
                    file,
                    layout,
                    layout.read(head, in, (int) (head.size / layout.recordBytes())),
                    Metadata.NONE.with(new Metadata.Local()));
            ValueRange remissions = cloud.range(Columns.INTENSITY);
            if (remissions.min() < 0) {
                warnings.accept(file
                        + ": some remissions are negative, so this may not be KITTI's layout of x, y, z and remission");
            }
            double factor = remissions.isWithin(0, 1) && !columns.contains(Columns.RING) ? FULL_INTENSITY : 1;
            return labelled(
                    cloud.withColumn(
                            Columns.INTENSITY,
                            Arrays.stream(cloud.column(Columns.INTENSITY))
                                    .map(value -> factor * value)
                                    .toArray()),
                    file);
        }
    }

    /** The class is in the low half of each label, and the instance in the high half. */
    private static PointCloud labelled(PointCloud cloud, Path file) {
        String name = UserPaths.stem(file) + ".label";
        Path folder = Objects.requireNonNull(file.toAbsolutePath().normalize().getParent());
        Optional<Path> found = Stream.of(
                        folder.resolve(name), folder.resolveSibling("labels").resolve(name))
                .peek(InputFiles::note)
                .filter(Files::isRegularFile)
                .findFirst();
        if (found.isEmpty()) {
            return cloud;
        }
        long bytes = new FileHead(found.get()).size;
        if (bytes != (long) Integer.BYTES * cloud.size()) {
            throw new FileFault(
                    found.get(),
                    "it has " + Wording.count(bytes / Integer.BYTES, "label") + " for the "
                            + Wording.count(cloud.size(), "point") + " of " + file);
        }
        double[] classes = new double[cloud.size()];
        double[] instances = new double[cloud.size()];
        try (BinaryInput in = new BinaryInput(found.get(), ByteOrder.LITTLE_ENDIAN)) {
            for (int point = 0; point < classes.length; point++) {
                classes[point] = in.need(Integer.BYTES).getChar();
                instances[point] = in.need(Character.BYTES).getChar();
            }
        }
        return cloud.withColumn(Columns.LABEL, classes).withColumn(Columns.ACTOR, instances);
    }
}
