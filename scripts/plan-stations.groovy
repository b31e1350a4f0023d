// Plans where to stand to scan a tree, and compares that with an even ring of as many stations.
// Writes plan-stations.png, a plot of coverage against station count, and plan-unseen.png.
seed 7
scene {
    ground size: 30, label: 2
    tree 'oak', height: 10
    box 'shed', size: [3, 4, 2.5], at: [-5, 2, 1.25]
}

def ls = new Scanner()
ls.setRayLength(40)
ls.setRange(150.deg, 170.deg)
ls.setSteps(0.25.deg, 0.25.deg)

def spacing = 3.cm
def plan = planStations(scanner: ls, area: [[-9, -9], [9, 9]], only: 'oak', spacing: spacing, count: 6)
println plan

// The ring is given its best radius for each count.
def ringShare = { count ->
    [2, 3, 4, 6, 8].collect { radius ->
        coverage(ls.scanCircle([0, 0, 1.5], radius, [0, 0, 1], 2 * PI / count), only: 'oak', spacing: spacing).share
    }.max()
}
def counts = 1..6
def planned = counts.collect { 100 * plan.withCount(it).share }
def ring = counts.collect { 100 * ringShare(it) }
println 'stations  planner  ring'
counts.each { printf '%8d  %6.1f%%  %.1f%%%n', it, planned[it - 1], ring[it - 1] }

plot counts, ['planner': planned, 'even ring, at its best radius': ring], 'plan-stations.png',
        xLabel: 'stations', yLabel: 'oak covered within 3 cm (%)'
snapshot coverage(plan.scan(), only: 'oak', spacing: spacing), 'plan-unseen.png'
