// One run of a campaign: grows a tree, scans it from a ring, and saves the labelled points.
// The table trees.csv gives kind, height, stations and accuracy. Run it with:
//   scanwright campaign scripts/campaign/tree.groovy --params scripts/campaign/trees.csv --output trees
ground size: 30, label: 2
def subject = tree(kind: kind, height: height)

def cloud = scannerArray(count: stations, radius: 10, at: [0, 0, 1.5], fov: [70.deg, 130.deg],
                         resolution: [350, 650], accuracy: accuracy).scan()
cloud.save('tree.laz', columns: ['label', 'station'])
new File('truth.txt').text = "leaf area: $subject.facts.leafArea\n"
println "${cloud.size()} points"
