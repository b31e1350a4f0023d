// Rings a stand of trees with scanners, and writes a coloured cloud in which ground, wood and leaves are labelled.
// Rays pass through the clear parts of each leaf's image.
seed 42

terrain size: 60, relief: 2
def trees = forest 'stand', count: 12, size: 18, height: [9, 15], kind: 'mixed'

def array = scannerArray(placement: 'ring', count: 8, radius: 16, at: [0, 0, 2.5],
                         fov: [80.deg, 110.deg], resolution: [640, 880], range: 40, accuracy: 2.mm, color: true)
def cloud = array.scan()
cloud.save('forest-plot.laz', columns: ['label', 'object', 'station', 'red', 'green', 'blue'])

println array
[ground: 2, wood: 4, leaves: 5].each { name, label ->
    printf('%-7s label %d %,10d points%n', name, label, cloud.select('label', label).size())
}
println '\ntree      object  height/m  stem/cm  leaves/m2   points'
trees.each { tree ->
    printf('%-9s %6d %9.1f %8.1f %10.1f %,8d%n', tree.name, tree.id, tree.facts.height, 100 * tree.facts.stemDiameter,
           tree.facts.leafArea, cloud.selectObject(tree.name).size())
}
println '\nwrote forest-plot.laz'
