// Pictures for a lecture, one of each kind. They go to the folder that is named after the script, or else to gallery.
seed 1
def folder = args ? args[0] : 'gallery'

// The tutorial's fan of 11 x 3 rays.
ground size: 14, label: 2
box 'wall', size: [0.2, 6, 3], at: [5, 0, 1.5], label: 6
def ls = new Scanner()
ls.setRayLength(7)
ls.setRange(PI / 2, PI / 4)
ls.setSteps(PI / 20, PI / 8)
ls.setpDrawRay(1)
snapshot ls.scan([0, 0, 1.5]), "$folder/fan.png", color: 'object', title: 'A fan of 11 × 3 rays'

// A tree, from four sides.
scene.clear()
ground size: 10, label: 2
tree seed: 3
def tree = scannerArray(radius: 8, at: [0, 0, 2], fov: [70.deg, 120.deg], resolution: [400, 680], accuracy: 2.mm).scan()
snapshot tree, "$folder/tree.png", color: 'label', title: 'A tree from four stations'
snapshot tree, "$folder/tree.html", color: 'label', title: 'A tree from four stations'
panorama tree, "$folder/range.png", title: 'What the first station saw'
histogram tree.select('z', 0.1, 20), 'z', "$folder/heights.svg", color: 'label'
plot tree.crop([-1, -1, 1.28], [1, 1, 1.32]), 'x', 'y', "$folder/stem.png", color: 'station', title: 'The stem at 1.3 m'

// A line scanner, flown over a village.
scene.clear()
terrain size: 140, relief: 8
forest count: 70, size: 65, at: [-30, 25, 0], kind: 'mixed'
[[25, -25], [45, 0], [5, -40], [30, 35]].each { x, y -> building at: [x, y, 0], on: 'terrain' }
def air = new Scanner()
air.setRayLength(200)
air.setBasis([0, 0, -1], [0, 1, 0], [1, 0, 0])
air.setRange(96.deg, 0)
air.setSteps(0.15.deg, 0)
def strip = air.scanSegment([-69, 0, 60], [1, 0, 0], 0.2, 690)
snapshot strip, "$folder/airborne.png", title: 'One flight line, 60 m up'

println "Wrote seven files to $folder"
