package org.scanwright.support

import org.joml.Vector3d
import org.scanwright.geometry.Basis
import org.scanwright.geometry.Mesh
import org.scanwright.geometry.MeshBuilder
import org.scanwright.geometry.Point3d

/** Meshes and random values for specifications. */
class Shapes {
    /** A closed mesh with a vertex at each pole, and at each crossing of the rings and meridians. */
    static Mesh globe(double radius, int meridians, int bands) {
        def mesh = new MeshBuilder()
        (0..bands).each { band ->
            double level = band in [0, bands] ? 0 : Math.sin(Math.PI * band / bands)
            meridians.times { meridian ->
                double theta = 2 * Math.PI * meridian / meridians - Math.PI
                mesh.vertex(radius * level * Math.cos(theta), radius * level * Math.sin(theta),
                        radius * Math.cos(Math.PI * band / bands))
            }
        }
        bands.times { band ->
            meridians.times { meridian ->
                int a = band * meridians + meridian
                int b = band * meridians + (meridian + 1) % meridians
                mesh.triangle(a, a + meridians, b)
                mesh.triangle(b, a + meridians, b + meridians)
            }
        }
        mesh.build()
    }

    static Mesh leaves(Random random, int count, double spread, double size) {
        def mesh = new MeshBuilder()
        count.times { leaf ->
            def centre = gaussian(random).mul(spread)
            3.times { gaussian(random).mul(size).add(centre).with { mesh.vertex(x, y, z) } }
            mesh.triangle(3 * leaf, 3 * leaf + 1, 3 * leaf + 2)
        }
        mesh.build()
    }

    static Vector3d gaussian(Random random) {
        new Vector3d(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
    }

    static Basis basis(Random random) {
        def x = gaussian(random)
        def y = gaussian(random).cross(x)
        Basis.of(x, y, new Vector3d(x).cross(y))
    }

    static Point3d at(Number x, Number y, Number z) {
        new Point3d(x as double, y as double, z as double)
    }
}
