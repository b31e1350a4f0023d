package org.scanwright.view;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import org.scanwright.scan.DrawnRay;

/** Draws an exhibit without a browser, a display or a GPU. */
public final class Picture {
    private static final int MOST_POINTS = 20_000_000;

    /** A picture up to this size is drawn twice as large and scaled down, which smooths its edges. */
    private static final int MOST_PIXELS_TO_SMOOTH = 4_000_000;

    final Staging staging;
    final Tint tint;
    private final Look look;
    private final int threads;

    public Picture(Exhibit exhibit, Look look, int threads) {
        this.look = look;
        this.threads = threads;
        String column = Tint.choose(exhibit.points(), look);
        staging = new Staging(
                exhibit,
                Math.min(look.maxPoints, MOST_POINTS),
                look.shows(Look.Layer.SCANNERS),
                look.shows(Look.Layer.RAYS));
        tint = new Tint(staging.sample, column, look);
    }

    /** As PNG. The file is replaced only once it is complete. */
    public void save(Path file) {
        Png.save(image(), file);
    }

    public BufferedImage image() {
        double scale = Math.min(look.width / 1400.0, look.height / 1000.0);
        int factor = look.width * look.height <= MOST_PIXELS_TO_SMOOTH ? 2 : 1;
        boolean legend = look.shows(Look.Layer.LEGEND);
        List<ColorScale.Swatch> keys =
                staging.overlay.keys(legend && look.shows(Look.Layer.SCANNERS), legend && look.shows(Look.Layer.RAYS));
        Legend box = new Legend(legend && staging.sample.size() > 0 ? tint.scale : null, keys, look);
        Camera.Room room = new Camera.Room(
                0.92,
                Math.max(0.2, 0.92 - 2.0 * box.width() / look.width),
                look.title.isEmpty() ? 0.9 : 0.8,
                legend ? 0.84 : 0.9);
        double pointSize =
                look.pointSize > 0 ? look.pointSize : Math.max(1, scale * Look.usualPointSize(staging.sample.size()));
        Raster raster = draw(
                factor * look.width,
                factor * look.height,
                room,
                factor * pointSize,
                factor * Math.max(0.5, scale),
                look.shows(Look.Layer.SCENE));
        BufferedImage image = raster.image(factor);
        String emptiness = staging.exhibit.emptiness();
        if (legend || !look.title.isEmpty() || !emptiness.isEmpty()) {
            try (Lettering pen = new Lettering(image, look)) {
                box.draw(pen);
                Captions.title(pen, look.title);
                Captions.announce(pen, emptiness);
                if (legend) {
                    Captions.guides(pen, raster.camera, String.join("; ", staging.notes()));
                }
            }
        }
        return image;
    }

    /** @param scale pixels here for one pixel of a picture 1000 high */
    Raster draw(int width, int height, Camera.Room room, double pointSize, double scale, boolean withScene) {
        Raster raster = new Raster(
                Camera.of(staging, look, (double) width / height, room), width, height, look.background.rgb());
        Overlay overlay = staging.overlay;
        if (withScene && staging.exhibit.scene().size() > 0) {
            new Backdrop(staging.exhibit.scene(), raster, look, staging.sample.size() > 0).draw(threads);
        }
        raster.drawPoints(staging.sample, tint, pointSize, Raster.LIFT * pointSize + 8 * scale);
        if (staging.hasRims()) {
            staging.sample.points().forEach(point -> raster.drawRim(point, pointSize, look.ink()));
        }
        if (look.shows(Look.Layer.RAYS)) {
            raster.drawLines(overlay.rayLines(false), scale * overlay.rayWidth(false), DrawnRay.MISS.rgb());
            raster.drawLines(overlay.rayLines(true), scale * overlay.rayWidth(true), DrawnRay.HIT.rgb());
        }
        if (look.shows(Look.Layer.SCANNERS)) {
            raster.drawLines(overlay.fields, 1.5 * scale, Overlay.SCANNER_COLOR);
            raster.drawLines(overlay.paths, 2.5 * scale, Overlay.PATH_COLOR);
            overlay.marks.forEach(
                    station -> raster.drawMark(station, scale * overlay.stationSize(), Overlay.SCANNER_COLOR));
        }
        return raster;
    }
}
