// The tutorial scanner on a small scene. Run it with: ./scanwright scripts/tutorial.groovy
seed 42

scene {
    ground size: 40, label: 2
    box 'wall', size: [0.2, 6, 3], at: [5, 0, 1.5], reflectance: 0.6, label: 6
    sphere 'ball', radius: 50.cm, at: [3, -2, 1], label: 1
    cylinder 'trunk', radius: 15.cm, height: 2, at: [4, 3, 1], label: 4
    cone 'crown', radius: 1, height: 2.5, at: [4, 3, 3], label: 5
}

def ls = new Scanner()
ls.setRayLength(50)
ls.setRange(120.deg, 80.deg)
ls.setSteps(0.25.deg, 0.25.deg)

// Gaussian noise on the distance, with mean 0 and deviation 2 mm.
ls.setDistanceNoise(true)
ls.setDistanceNoiseType(1, false, 0, 2.mm)

def cloud = ls.scan(new Point3d(0, 0, 1.5))
println cloud.summary()

ls.writeDataToFile(cloud, 'tutorial.xyz')
cloud.save('tutorial.ply')
println 'Wrote tutorial.xyz (positions) and tutorial.ply (every column).'
