# The tutorial scanner on a small scene. Run it with: ./scanwright scripts/tutorial.py
seed(42)

scene.ground(size=40, label=2)
scene.box("wall", size=(0.2, 6, 3), at=(5, 0, 1.5), reflectance=0.6, label=6)
scene.sphere("ball", radius=cm(50), at=(3, -2, 1), label=1)
scene.cylinder("trunk", radius=cm(15), height=2, at=(4, 3, 1), label=4)
scene.cone("crown", radius=1, height=2.5, at=(4, 3, 3), label=5)

ls = Scanner()
ls.setRayLength(50)
ls.setRange(deg(120), deg(80))
ls.setSteps(deg(0.25), deg(0.25))

# Gaussian noise on the distance, with mean 0 and deviation 2 mm.
ls.setDistanceNoise(True)
ls.setDistanceNoiseType(1, False, 0, mm(2))

cloud = ls.scan((0, 0, 1.5))
print(cloud.summary())

ls.writeDataToFile(cloud, "tutorial.xyz")
cloud.save("tutorial.ply")
print("Wrote tutorial.xyz (positions) and tutorial.ply (every column).")
