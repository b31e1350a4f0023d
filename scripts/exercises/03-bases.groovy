// Bases: turn the scanner

task = '''
    A scanner looks along the x axis of its basis, with y to its left and z
    over its head. A ball hangs with its centre at given.ball.

    From given.station, aim one ray at the ball's centre. Do not tilt the
    scanner sideways: its y stays level, and its z points more up than down.
    Submit the cloud, and the ball's radius in metres.

    Words to look up: setBasis, Point3d
'''

def station = chance.point([-2, -2, 1], [2, 2, 2])
def centre = station + chance.point([-4, 3, 2], [-1, 6, 4])
def radius = chance.between(0.2, 0.6)
ground size: 30
sphere 'ball', radius: radius, at: centre
given = [station: station, ball: centre]

check = { work ->
    def cloud = work.cloud('cloud')
    def scanner = work.stations(cloud)[0]
    work.expect 'the number of points', cloud.size(), 1
    work.expect 'where the scanner stood', scanner.position, station, 1.mm
    work.expect "the scanner's x, at unit length", scanner.basis.x, (centre - station).normalize(), 0.001
    work.expect "the scanner's sideways tilt, in degrees", toDegrees(scanner.roll), 0, 0.1
    work.expect 'the radius, in metres', work.number('radius'), radius, 1.mm
}

hints = [
    'x points from the station to the ball: given.ball - given.station. The axes may have any lengths.',
    'y is level and at a right angle to x, on its left. That is [-x.y, x.x, 0].',
    'z is the cross product of x and y. x.cross(y) would change x itself, so write x.cross(y, new Vector3d()).',
    'The ray stops one radius short of the centre, which is given.ball.distance(given.station) away.',
]

starter = '''
    def x = new Vector3d(1, 0, 0)  // Change these three.
    def y = new Vector3d(0, 1, 0)
    def z = new Vector3d(0, 0, 1)

    def ls = new Scanner()
    ls.setBasis(x, y, z)
    def cloud = ls.scan(given.station)
    println cloud

    def radius = 0  // Replace the 0.
    submit(cloud: cloud, radius: radius)
'''

starterPython = '''
    x = Vector3d(1, 0, 0)  # Change these three.
    y = Vector3d(0, 1, 0)
    z = Vector3d(0, 0, 1)

    ls = Scanner()
    ls.setBasis(x, y, z)
    cloud = ls.scan(given.station)
    print(cloud)

    radius = 0  # Replace the 0.
    submit(cloud=cloud, radius=radius)
'''

model = '''
    def x = given.ball - given.station
    def y = new Vector3d(-x.y, x.x, 0)
    def ls = new Scanner()
    ls.setBasis(x, y, x.cross(y, new Vector3d()))
    def cloud = ls.scan(given.station)
    submit(cloud: cloud, radius: x.length() - cloud[0].range)
'''

// Upside down.
wrong = model.replace('(-x.y, x.x, 0)', '(x.y, -x.x, 0)')
