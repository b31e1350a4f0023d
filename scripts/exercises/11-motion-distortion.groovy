// Motion distortion

task = '''
    A lidar takes 0.1 s for a turn, which starts and ends behind it. Its car
    drives along x at given.speed metres a second, away from a flat wall.

    Scan one turn of a VLP16 from time 0, with distortion. The wall then shows a
    step where the turn's end meets its start. Measure that step along x, and
    take the distortion out. Submit the frame, the step in metres, and the
    corrected points.

    Words to look up: lidar, trajectory, undistort, accuracy
'''

box 'wall', size: [0.2, 12, 6], at: [-chance.between(10, 16), 0, 3]
given = [speed: chance.between(8, 30)]

check = { work ->
    def frame = work.cloud('frame')
    def settings = frame.provenance.scans[0]
    work.require 'the instrument', settings.instrument == 'lidar VLP16', settings.instrument, 'lidar VLP16'
    work.require 'its option distortion', settings.distortion == 'true', settings.distortion, true
    def (first, last) = [0, -1].collect { frame.explain(it) }
    work.expect "the car's speed during the turn, in metres a second",
            (last.origin.x - first.origin.x) / (frame[-1].time - frame[0].time), given.speed, 0.1
    work.expect 'the step, in metres', work.number('step'), 0.1 * given.speed, 3.cm
    def corrected = work.cloud('corrected')
    work.expect 'the number of corrected points', corrected.size(), frame.size()
    work.atMost "the corrected points' RMSE from the wall, in metres", accuracy(corrected).rmse, 1.cm
}

hints = [
    'Switch on the option distortion, and scan with lidar.scan(path, 0), where path is a trajectory with a velocity.',
    "plot(frame, 'y', 'x', 'wall.png') shows the step. It is the span of x: frame.stats('x') has a min and a max.",
    'undistort(frame, path) moves each point by where the car was when that point was measured.',
]

starter = '''
    def path = trajectory(velocity: [0, 0, 0])  // Let the car drive.
    def frame = lidar('VLP16').scan(path, 0)
    println frame.stats('x')

    def step = 0           // Replace the 0.
    def corrected = frame  // Take the distortion out.
    submit(frame: frame, step: step, corrected: corrected)
'''

starterPython = '''
    path = trajectory(velocity=[0, 0, 0])  # Let the car drive.
    frame = lidar('VLP16').scan(path, 0)
    print(frame.stats('x'))

    step = 0           # Replace the 0.
    corrected = frame  # Take the distortion out.
    submit(frame=frame, step=step, corrected=corrected)
'''

model = '''
    def path = trajectory(velocity: [given.speed, 0, 0])
    def frame = lidar('VLP16', distortion: true).scan(path, 0)
    submit(frame: frame, step: frame.stats('x').max - frame.stats('x').min, corrected: undistort(frame, path))
'''

// One pose for the whole turn.
wrong = model.replace('undistort(frame, path)', 'frame.toWorld()')
