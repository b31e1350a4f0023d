// Splitting two echoes

task = '''
    A thin board hangs close in front of a wall. Seen along x from the origin,
    its edge is given.offset metres to the left of your line of sight, at a
    range of 20 m.

    Fire one pulse along x from the origin. Its beam must be wide enough to touch
    the board, and it must be short enough for board and wall to give an echo
    each. Submit the cloud of those two points, and the gap between them to 1 cm.

    Words to look up: setPulse, waveform, explain, snapshot
'''

def gap = chance.between(0.08, 0.14)
def offset = chance.between(1, 2) / 100
mesh 'board', vertices: [[20, offset, -1], [20, 1, -1], [20, 1, 1], [20, offset, 1]], faces: [[0, 1, 2, 3]]
box 'wall', size: [0.2, 6, 6], at: [20 + gap + 0.1, 0, 0]
given = [offset: offset]

check = { work ->
    def cloud = work.cloud('cloud')
    work.require 'what was fired', 'pulse' in cloud.columns, 'a plain ray', 'a pulse'
    work.expect 'the number of pulses', cloud.column('pulse').toSet().size() * cloud.provenance.scans.size(), 1
    def story = cloud.explain(0)
    work.expect 'where the pulse left', story.origin, [0, 0, 0], 1.mm
    work.expect 'its direction', story.direction, [1, 0, 0], 1e-6
    work.atLeast 'the number of sub-rays that touch the board', story.subRays.count { it.object == 'board' }, 1
    work.expect 'the number of echoes', cloud.size(), 2
    work.expect 'the gap, in metres', work.number('gap'), gap, 1.cm
}

hints = [
    'At 20 m, a divergence of 1.mrad makes a spot 2 cm wide. Half of that width must reach well past the edge.',
    "Light covers 15 cm and back in 1 ns. snapshot(cloud.explain(0), 'pulse.png') shows if the echoes merge.",
    'Try a pulseLength of 0.5.ns with a binSize of 0.02.ns. The gap is the difference of the two measuredRange values.',
]

starter = '''
    def ls = new Scanner()
    ls.setRayLength(50)
    ls.setPulse(divergence: 0.3.mrad, pulseLength: 4.ns, binSize: 0.25.ns)  // Change these.
    def cloud = ls.scan([0, 0, 0])
    println cloud.explain(0)

    def gap = 0  // Replace the 0.
    submit(cloud: cloud, gap: gap)
'''

starterPython = '''
    ls = Scanner()
    ls.setRayLength(50)
    ls.setPulse(divergence=mrad(0.3), pulseLength=ns(4), binSize=ns(0.25))  # Change these.
    cloud = ls.scan([0, 0, 0])
    print(cloud.explain(0))

    gap = 0  # Replace the 0.
    submit(cloud=cloud, gap=gap)
'''

model = '''
    def ls = new Scanner()
    ls.setRayLength(50)
    ls.setPulse(divergence: 8 * given.offset / 20, pulseLength: 0.5.ns, binSize: 0.02.ns)
    def cloud = ls.scan([0, 0, 0])
    submit(cloud: cloud, gap: cloud[-1].measuredRange - cloud[0].measuredRange)
'''

// Wide enough, but too long.
wrong = model.replace('0.5.ns', '4.ns')
