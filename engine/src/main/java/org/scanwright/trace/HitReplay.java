package org.scanwright.trace;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Solid;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.internal.Placed;
import org.scanwright.scene.internal.Snapshot;

/**
 * Recomputes what is known of one station's hits, to the bit, so that clouds need not store it. It works on whole
 * columns, in short loops: one long loop over the points would wait on each cache miss and square root in turn.
 */
public final class HitReplay {
    private static final int BATCH = 64;

    private final Snapshot scene;
    private final SurfaceTest test;
    private final Vector3dc origin;
    private final long[] surfaces;
    private final double[] dx;
    private final double[] dy;
    private final double[] dz;
    private final double[] ranges;
    // Of unit length, on the side that each ray came from.
    private final double[][] normals;
    private final double[][] colors;
    private final boolean withNormals;
    private final boolean withColors;

    private final double[] squaredSines;
    private final int[] starts;
    private final int[] vertices;
    private final double[] corners;
    private int count;

    /** For up to {@code room} hits at a time. Normals and colours take time, and so must be asked for. */
    public HitReplay(Snapshot scene, Reach reach, Vector3dc origin, int room, boolean withNormals, boolean withColors) {
        this.scene = scene;
        this.origin = origin;
        this.withNormals = withNormals;
        this.withColors = withColors;
        test = new SurfaceTest(reach);
        int mostRuns = Math.min(BATCH, room);
        starts = new int[mostRuns + 1];
        vertices = new int[3 * mostRuns];
        corners = new double[9 * mostRuns];
        surfaces = new long[room];
        dx = new double[room];
        dy = new double[room];
        dz = new double[room];
        ranges = new double[room];
        normals = new double[3][withNormals ? room : 0];
        squaredSines = new double[withNormals ? room : 0];
        colors = new double[3][withColors ? room : 0];
    }

    /** Where the x, y and z of the rays' unit directions must be put before each replay. */
    public double[][] directions() {
        return new double[][] {dx, dy, dz};
    }

    /** Fills the start of the result arrays. Neighbouring rays often hit one face, whose work is then done once. */
    public void replay(long[] hitSurfaces, int first, int hits) {
        System.arraycopy(hitSurfaces, first, surfaces, 0, hits);
        count = hits;
        Vector3d normal = new Vector3d();
        for (int from = 0; from < count; ) {
            int runs = findRuns(from);
            Placed object = scene.get(Surface.object(surfaces[from]));
            test.face(object, origin.x(), origin.y(), origin.z());
            if (object.shape() instanceof Mesh mesh) {
                for (int run = 0; run < runs; run++) {
                    int face = Surface.face(surfaces[starts[run]]);
                    vertices[3 * run] = mesh.vertex(face, 0);
                    vertices[3 * run + 1] = mesh.vertex(face, 1);
                    vertices[3 * run + 2] = mesh.vertex(face, 2);
                }
                mesh.copyVertices(vertices, 3 * runs, corners);
                for (int run = 0; run < runs; run++) {
                    test.setUp(corners, 9 * run, 1);
                    onTriangle(object, mesh, starts[run], starts[run + 1], normal);
                }
            } else {
                onSolid(object, (Solid) object.shape(), from, starts[runs], normal);
            }
            from = starts[runs];
        }
    }

    /** Notes where the next runs on one object start, and where the last of them ends. Returns their number. */
    private int findRuns(int from) {
        int object = Surface.object(surfaces[from]);
        int runs = 1;
        int end = from + 1;
        starts[0] = from;
        for (; end < count && runs < BATCH && Surface.object(surfaces[end]) == object; end++) {
            starts[runs] = end;
            runs += surfaces[end] == surfaces[end - 1] ? 0 : 1;
        }
        starts[runs] = end;
        return runs;
    }

    private void onTriangle(Placed object, Mesh mesh, int from, int end, Vector3d normal) {
        int face = Surface.face(surfaces[from]);
        boolean colorVaries = withColors && object.colorVaries(face);
        int evenColor = withColors && !colorVaries ? object.rgb(face, 0, 0) : 0;
        if (withNormals) {
            // All rays from one origin meet a plane from the same side.
            toWorld(object, mesh.normal(face, normal), from);
        }
        for (int i = from; i < end; i++) {
            double nearness = test.nearnessOfPlane(dx[i], dy[i], dz[i]);
            ranges[i] = 1 / nearness;
            if (withNormals) {
                setNormal(i, normal);
            }
            if (colorVaries) {
                double b = test.weightOfB(dx[i], dy[i], dz[i], nearness);
                setColor(i, object.rgb(face, b, test.weightOfC(dx[i], dy[i], dz[i], nearness)));
            } else if (withColors) {
                setColor(i, evenColor);
            }
        }
    }

    private void onSolid(Placed object, Solid solid, int from, int end, Vector3d normal) {
        Transform t = object.unturn();
        int color = object.rgb(0, 0, 0);
        for (int i = from; i < end; i++) {
            ranges[i] = 1 / test.nearness(solid, dx[i], dy[i], dz[i]);
            if (withColors) {
                setColor(i, color);
            }
            if (withNormals) {
                Vector3d way = normal.set(dx[i], dy[i], dz[i]).mul(ranges[i]);
                normal.set(t.turnX(way.x, way.y, way.z), t.turnY(way.x, way.y, way.z), t.turnZ(way.x, way.y, way.z));
                solid.toNormal(normal.add(test.localX(), test.localY(), test.localZ()));
                toWorld(object, normal, i);
                setNormal(i, normal);
            }
        }
    }

    /** Turns one of the shape's own normals into the unit normal that faces a ray. */
    private void toWorld(Placed object, Vector3d n, int ray) {
        // Normals transform by the transpose of the inverse.
        Transform t = object.unturn();
        double x = t.xx() * n.x + t.yx() * n.y + t.zx() * n.z;
        double y = t.xy() * n.x + t.yy() * n.y + t.zy() * n.z;
        double z = t.xz() * n.x + t.yz() * n.y + t.zz() * n.z;
        double length = Math.copySign(Vector3d.length(x, y, z), -(x * dx[ray] + y * dy[ray] + z * dz[ray]));
        // Adding 0 turns -0 into 0.
        n.set(x / length + 0.0, y / length + 0.0, z / length + 0.0);
    }

    private void setNormal(int ray, Vector3d normal) {
        normals[0][ray] = normal.x;
        normals[1][ray] = normal.y;
        normals[2][ray] = normal.z;
    }

    private void setColor(int ray, int rgb) {
        colors[0][ray] = rgb >> 16;
        colors[1][ray] = rgb >> 8 & 255;
        colors[2][ray] = rgb & 255;
    }

    public double[] ranges() {
        return ranges;
    }

    /** One coordinate of the unit normals, on the side that each ray came from. */
    public double[] normals(int axis) {
        return normals[axis];
    }

    /** Red, green or blue, from 0 to 255. */
    public double[] colors(int channel) {
        return colors[channel];
    }

    /** Writes the angles between rays and normals: 0 head-on, pi / 2 when grazing. It needs the normals. */
    public void incidencesRad(double[] into) {
        double[] nx = normals[0];
        double[] ny = normals[1];
        double[] nz = normals[2];
        for (int i = 0; i < count; i++) {
            squaredSines[i] = Vector3d.lengthSquared(
                    ny[i] * dz[i] - nz[i] * dy[i], nz[i] * dx[i] - nx[i] * dz[i], nx[i] * dy[i] - ny[i] * dx[i]);
            into[i] = Math.abs(nx[i] * dx[i] + ny[i] * dy[i] + nz[i] * dz[i]);
        }
        AcuteAngle.replaceCosines(into, squaredSines, count);
    }
}
