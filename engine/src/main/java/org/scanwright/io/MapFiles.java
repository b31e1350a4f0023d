package org.scanwright.io;

import com.google.gson.JsonPrimitive;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleToIntFunction;
import java.util.regex.Pattern;
import org.scanwright.FileFault;
import org.scanwright.Internal;
import org.scanwright.analysis.OccupancyGrid;
import org.scanwright.base.OutputSet;
import org.scanwright.base.PendingFile;
import org.scanwright.base.SafeFile;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Wording;
import org.scanwright.io.internal.text.Decimals;

/** Writes an occupancy grid, with y up: as a grey PNG, or as a map for ROS's map_server. */
public final class MapFiles {
    // As map_saver writes them.
    private static final double OCCUPIED = 0.65;
    private static final double FREE = 0.196;
    private static final int UNKNOWN_GREY = 205;

    private MapFiles() {}

    /** A name that ends in .yaml or .pgm gives both of those files. */
    public static void write(OccupancyGrid grid, Path file) {
        write(grid, file, Wording::warn);
    }

    @Internal
    public static void write(OccupancyGrid grid, Path file, Consumer<String> warnings) {
        String extension = UserPaths.extension(file);
        if (!List.of("png", "pgm", "yaml", "yml").contains(extension)) {
            throw new FileFault(file, "the name of a grid must end in .png, or for a ROS map in .yaml or .pgm");
        }
        if (grid.getWidth() == 0) {
            throw new IllegalArgumentException("the grid is empty. Insert a scan first");
        }
        if (extension.equals("png")) {
            BufferedImage image = new BufferedImage(grid.getWidth(), grid.getHeight(), BufferedImage.TYPE_BYTE_GRAY);
            image.getRaster().setDataElements(0, 0, grid.getWidth(), grid.getHeight(), greys(grid, p ->
                    (int) Math.round(255 * (1 - p))));
            SafeFile.writePng(file, image);
            return;
        }
        Path picture = extension.equals("pgm") ? file : file.resolveSibling(UserPaths.stem(file) + ".pgm");
        String names = Pattern.quote(UserPaths.stem(file)) + "\\.(pgm|ya?ml)";
        try (OutputSet set = new OutputSet(OutputSet.Family.beside(file, names), warnings)) {
            PendingFile pgm = set.open(picture);
            PendingFile yaml =
                    set.open(extension.equals("pgm") ? file.resolveSibling(UserPaths.stem(file) + ".yaml") : file);
            pgm.write("P5\n" + grid.getWidth() + " " + grid.getHeight() + "\n255\n");
            pgm.write(greys(grid, p -> p > OCCUPIED ? 0 : p < FREE ? 254 : UNKNOWN_GREY));
            // A string of JSON is one of YAML too.
            yaml.write("image: " + new JsonPrimitive(String.valueOf(picture.getFileName())) + "\nresolution: "
                    + Decimals.plain(grid.getResolution())
                    + "\norigin: [" + Decimals.plain(grid.getOrigin().x) + ", " + Decimals.plain(grid.getOrigin().y)
                    + ", 0.0]\nnegate: 0\noccupied_thresh: "
                    + OCCUPIED + "\nfree_thresh: " + FREE + "\n");
            set.commit();
        }
    }

    private static byte[] greys(OccupancyGrid grid, DoubleToIntFunction ofProbability) {
        int width = grid.getWidth();
        byte[] greys = new byte[width * grid.getHeight()];
        for (int i = 0; i < greys.length; i++) {
            greys[i] = (byte) ofProbability.applyAsInt(grid.probabilityOfPixel(i % width, i / width));
        }
        return greys;
    }
}
