// Moving round a circle

task = '''
    A round pillar stands upright, with its axis through given.center.

    Walk round it on a level circle about that point, with the radius
    given.radius, and cast one ray at the pillar from each of given.count evenly
    spaced stations. Submit the cloud, and the pillar's diameter in metres.

    Words to look up: scanCircle, stats
'''

def centre = chance.point([-5, -5, 1], [5, 5, 2])
def diameter = chance.between(0.4, 1.2)
ground size: 30
cylinder 'pillar', radius: diameter / 2, height: 4, at: [centre.x, centre.y, 2]
given = [center: centre, radius: chance.between(3, 7), count: chance.whole(7, 30)]

check = { work ->
    def cloud = work.cloud('cloud')
    def places = work.stations(cloud)*.position
    work.expect 'the number of stations', places.size(), given.count
    places.eachWithIndex { place, i ->
        work.expect "the height of station $i", place.z, centre.z, 1.mm
        work.expect "the distance from station $i to the centre", place.distance(centre), given.radius, 1.mm
        work.expect "the distance from station $i to the one before", place.distance(places[i - 1]),
                2 * given.radius * sin(PI / given.count), 1.mm
    }
    work.expect 'the number of points on the pillar', cloud.selectObject('pillar').size(), given.count
    work.expect 'the diameter, in metres', work.number('diameter'), diameter, 1.mm
}

hints = [
    'scanCircle takes the centre, the radius, a normal and an angle. A level circle has the normal [0, 0, 1].',
    'The angle is that from one station to the next: a full turn of 2 * PI, shared among given.count stations.',
    "Each ray stops one pillar radius short of the centre. Their mean length is cloud.stats('range').mean.",
]

starter = '''
    def ls = new Scanner()
    def cloud = ls.scan(given.center - [given.radius, 0, 0])  // Use scanCircle here.
    println cloud

    def diameter = 0  // Replace the 0.
    submit(cloud: cloud, diameter: diameter)
'''

starterPython = '''
    ls = Scanner()
    cloud = ls.scan(given.center - [given.radius, 0, 0])  # Use scanCircle here.
    print(cloud)

    diameter = 0  # Replace the 0.
    submit(cloud=cloud, diameter=diameter)
'''

model = '''
    def cloud = new Scanner().scanCircle(given.center, given.radius, [0, 0, 1], 2 * PI / given.count)
    submit(cloud: cloud, diameter: 2 * (given.radius - cloud.stats('range').mean))
'''

// The radius, for the diameter.
wrong = model.replace('diameter: 2 *', 'diameter:')
