// Scans an OBJ, PLY or STL model from all round: ./scanwright scripts/scan-mesh.groovy MODEL [OUTPUT]
if (args.length == 0) {
    System.err.println 'usage: scanwright scripts/scan-mesh.groovy MODEL [OUTPUT]'
    System.exit 2
}
def output = args.length > 1 ? args[1] : 'scanned.ply'

seed 1
scene { mesh 'model', file: new File(args[0]).absoluteFile }
def size = scene.bounds.size.length()

// From a distance of one diagonal, the model fits in 60 degrees.
def ls = new Scanner()
ls.setRayLength(2 * size)
ls.setRange(60.deg, 60.deg)
ls.setSteps(0.25.deg, 0.25.deg)
ls.setDistanceNoise(true)
ls.setDistanceNoiseType(1, false, 0, size / 1000)

def cloud = ls.scanSphere(scene.bounds.center, size, 45.deg, 45.deg, [1, 0, 0], [0, 1, 0], [0, 0, 1])
println cloud
cloud.save(output)
println "Wrote $output."
