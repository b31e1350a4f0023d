// Made the files beside it: nine rays, 0.1 rad apart, at a wall 4.9 m away.
seed 5
box 'wall', size: [0.2, 6, 6], at: [5, 0, 0], label: 70, reflectance: 0.25
def ls = new Scanner()
ls.setRange(0.2, 0.2)
ls.setSteps(0.1, 0.1)
def cloud = ls.scan([0, 0, 0])
['wall.laz', 'wall.ply', 'wall.pcd', 'wall.csv'].each { cloud.save(it) }
cloud.save('wall.las', version: '1.2')
