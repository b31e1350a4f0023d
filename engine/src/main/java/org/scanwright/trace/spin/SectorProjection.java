package org.scanwright.trace.spin;

import org.joml.Vector3d;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Transform;

/** One patch's vertices as a sector sees them, in single precision. It is filled again and again. */
public final class SectorProjection {
    /** Added to a float of up to 2^22 in size, this leaves it rounded to a whole number in its lowest bits. */
    public static final float WHOLE = 0x1.8p23f;

    public static final int WHOLE_BITS = Float.floatToRawIntBits(WHOLE);
    public static final int LAST_BIN = SpinPattern.BINS - 1;

    /** The arc tangent from -1 to 1, to 1.2e-5, is t times a series in t^2: Abramowitz and Stegun, formula 4.4.47. */
    public static final float ATAN_0 = 0.9998660f;

    public static final float ATAN_1 = -0.3302995f;
    public static final float ATAN_2 = 0.1801410f;
    public static final float ATAN_3 = -0.0851330f;
    public static final float ATAN_4 = 0.0208351f;

    /** From {@link RoughVertices} to the sector's axes: three rows of x, y, z and a constant. */
    public final float[] transform = new float[12];

    public float partsPerRad;
    public float binsPerTangent;
    public float lowestBin;

    // By vertex: its place, counted from the sector's middle, and its bin from 0 to LAST_BIN.
    public final int[] places = new int[4 * Mesh.PATCH_SIZE];
    public final int[] bins = new int[places.length];

    /** Room for the vertices' x, y and z on their way to those. */
    public final float[][] turned = new float[3][places.length];

    static float atan(float t) {
        float square = t * t;
        return t * (ATAN_0 + square * (ATAN_1 + square * (ATAN_2 + square * (ATAN_3 + square * ATAN_4))));
    }

    /** Takes the map to the sector's frame, and where that puts the centre of the patch's box. */
    void face(SectorRays rays, Transform t, Vector3d centre) {
        setRow(0, t.xx(), t.xy(), t.xz(), centre.x);
        setRow(1, t.yx(), t.yy(), t.yz(), centre.y);
        setRow(2, t.zx(), t.zy(), t.zz(), centre.z);
        partsPerRad = (float) rays.partsPerRad();
        binsPerTangent = (float) rays.firing.binsPerTangent;
        lowestBin = (float) (rays.firing.lowestTangent * rays.firing.binsPerTangent);
    }

    private void setRow(int row, double x, double y, double z, double shift) {
        transform[4 * row] = (float) x;
        transform[4 * row + 1] = (float) y;
        transform[4 * row + 2] = (float) z;
        transform[4 * row + 3] = (float) shift;
    }

    /** {@link SpinKernels#project} for one vertex, in plain code. */
    public void project(int vertex, float x, float y, float z) {
        float[] t = transform;
        float forward = t[0] * x + t[1] * y + t[2] * z + t[3];
        float left = t[4] * x + t[5] * y + t[6] * z + t[7];
        float up = t[8] * x + t[9] * y + t[10] * z + t[11];
        float tangent = up / (float) Math.sqrt(forward * forward + left * left);
        places[vertex] = Float.floatToRawIntBits(atan(left / forward) * partsPerRad + WHOLE) - WHOLE_BITS;
        int bin = Float.floatToRawIntBits((tangent * binsPerTangent - lowestBin) + WHOLE) - WHOLE_BITS;
        bins[vertex] = Math.max(0, Math.min(LAST_BIN, bin));
    }
}
