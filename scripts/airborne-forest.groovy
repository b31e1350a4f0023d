// A drone flies over a forest. Its points go to a LAZ file, with several returns for a pulse that grazes leaves, in the
// folder that is named after the script, or else in airborne-forest. One such pulse's waveform is plotted with its fit.
seed 1
def folder = args ? args[0] : 'airborne-forest'

terrain size: 70, relief: 4
forest count: 70, size: 60, kind: 'mixed', height: [12, 22]

def flight = survey {
    scanner 'riegl_vux-1uav', pulseRate: 50.kHz, scanRate: 25, scanAngle: 25.deg, divergence: 1.5.mrad,
            threshold: 40, fit: true
    platform 'drone', speed: 8, positionNoise: 1.cm
    flightLines height: 80, overlap: 0.5
}
def cloud = flight.run()
cloud.save "$folder/forest.laz"

def numbers = cloud.column('returnNumber').toList().countBy { it as int }.sort()
println 'Points by return number: ' + numbers.collect { number, count -> "$number: $count" }.join(', ')
println "Failed fits: $cloud.failedFits"

// Of the pulses that give three echoes in the canopy and end on the ground, take one whose weakest echo is strong.
def candidates = cloud.select('returnNumber', 4).select('returnCount', 4).select('label', 2)
def waveform = candidates.waveforms.take(300).max { it.fits.collectMany { it.peaks() }*.amplitude().min() }
println waveform
plot waveform, "$folder/waveform.png", title: 'One pulse through the canopy'

def slice = cloud.select('y', -4, 4)
plot slice, 'x', 'z', "$folder/profile.png", color: 'returnNumber', title: 'A slice of 8 m through the forest'
println "Wrote $folder/forest.laz, waveform.png and profile.png"
