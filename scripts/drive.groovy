// A car with a lidar drives down a street. Its frames become a labelled KITTI sequence and a capture of packets, in the
// folder that is named after the script, or else in drive. Then a pole shows what motion does to a frame.
seed 1
def folder = args ? args[0] : 'drive'

ground size: [200, 60], label: 2
(-2..3).each { i ->
    [-16, 16].each { y -> building at: [22 * i, y, 0] }
    tree at: [22 * i + 11, 9, 0], height: 9
}
cylinder 'pole', radius: 5.cm, height: 4, at: [31, -4, 2], label: 80

def road = scenario(host: 1, actors: [
        actor(id: 1, velocity: [25, 0, 0]),
        actor(id: 2, mesh: 'car', at: [70, 3.5, 0], yaw: 180.deg, velocity: [-14, 0, 0]),
        actor(id: 3, mesh: 'car', at: [14, 0, 0], velocity: [22, 0, 0]),
        actor(id: 4, mesh: 'pedestrian', waypoints: [[0, 40, -7, 0], [2, 43, -7, 0]]),
])

// The labels become SemanticKITTI's road, trunk, vegetation, building, car and person; 80 is its pole already.
def roof = lidar('VLP32C', mount: [1.5, 0, 1.8], distortion: true)
def frames = roof.record(road, 2)
saveKitti frames, "$folder/kitti", classes: [2: 40, 4: 71, 5: 70, 6: 50, 64: 10, 65: 30]
saveCapture frames, "$folder/drive.pcap"
println loadCapture("$folder/drive.pcap")
snapshot frames[10], "$folder/frame.png", color: 'label', scene: false, from: [5, -22, 16], lookAt: [33, 0, 0]

// A level head meets all of a pole at one instant, which only shifts it. This one lies on its side and sweeps down the
// pole as the car goes by, so each height is seen from another place.
def side = lidar(id: 2, elevationLimits: [-45.deg, 45.deg], elevationResolution: 0.2.deg, mount: [1.5, 0, 1.8],
                 pitch: 90.deg, distortion: true)
def frame = side.scan(road, 1.1)
def poles = [distorted: frame.selectObject('pole'), corrected: frame.undistort().selectObject('pole')]
poles.each { name, pole ->
    def (foot, top) = [[0.2, 1], [3, 3.8]].collect { low, high -> pole.select('z', low, high) }
    def lean = atan2(top.stats('x').mean() - foot.stats('x').mean(), top.stats('z').mean() - foot.stats('z').mean())
    printf('%s, the pole leans by %4.2f degrees%n', name, abs(toDegrees(lean)))
}
snapshot poles.distorted, poles.corrected, "$folder/pole.png", view: 'front',
        title: 'A pole at 90 km/h: distorted (0) and corrected (1)'
println "Wrote $folder/kitti, drive.pcap, frame.png and pole.png"
