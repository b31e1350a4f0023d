// Draws the README's picture: ./scanwright scripts/title-picture.groovy docs/title.png
seed 1

scene {
    terrain size: 44, relief: 0.6
    building at: [9, 10, 0], on: 'terrain'
    tree at: [-9, 8, 0], on: 'terrain', height: 12, seed: 3
    tree at: [-14, 1, 0], on: 'terrain', height: 10, kind: 'conifer', seed: 4
    tree at: [-2, 13, 0], on: 'terrain', height: 13, kind: 'conifer', seed: 5
    tree at: [15, -4, 0], on: 'terrain', height: 9, seed: 6
    car at: [3, -2, 0], on: 'terrain', rotate: [0, 0, -15.deg]
    pedestrian at: [-3, -5, 0], on: 'terrain'
    pedestrian at: [-4.5, -4, 0], on: 'terrain', seed: 2
}

def stations = [[-8, -9, 2], [7, -10, 2], [-3, 3, 2]]
def cloud = scannerArray(placement: stations, fov: [360.deg, 130.deg], resolution: [1500, 420], accuracy: 3.mm).scan()

def file = args ? args[0] : 'title.png'
snapshot cloud, file, color: 'label', scene: false, size: [1600, 800], pointSize: 1.2,
        from: [-14, -36, 17], lookAt: [2.5, 0, 3.5]
println "Wrote $file"
