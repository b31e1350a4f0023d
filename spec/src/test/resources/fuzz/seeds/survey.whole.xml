<?xml version="1.0"?>
<document>
<scanner id="s" optics="rotating" pulseFreqs_Hz="1000,2000" scanFreqMin_Hz="1" scanFreqMax_Hz="50" scanAngleMax_deg="40" scanAngleEffectiveMax_deg="30" beamDivergence_rad="0.0003" pulseLength_ns="5" accuracy_m="0.005" headRotatePerSecMax_deg="60">
<beamOrigin x="0" y="0" z="0.2"><rot axis="x" angle_deg="90"/></beamOrigin><headRotateAxis x="0" y="0" z="1"/><FWFSettings beamSampleQuality="2" binSize_ns="0.25"/></scanner>
<platform id="p" type="linearpath"><scannerMount z="1"/><positionXNoise type="NORMAL" normalMean="0" normalStdev="0.01"/></platform>
<scene id="s"><part id="1"><filter type="objloader"><param type="string" key="filepath" value="triangle.obj"/><param type="string" key="up" value="z"/></filter>
<filter type="scale"><param type="double" key="scale" value="2"/></filter><filter type="rotate"><param type="rotation" key="rotation"><rot axis="z" angle_deg="10"/></param></filter>
<filter type="translate"><param type="integer" key="onGround" value="0"/><param type="vec3" key="offset" value="1;2;3"/></filter></part></scene>
<scannerSettings id="t" active="true" pulseFreq_hz="1000" scanFreq_hz="10" scanAngle_deg="20" trajectoryTimeInterval_s="0.5"/>
<survey name="a" scene="#s" scanner="#s" platform="#p" seed="3">
<leg stripId="1"><platformSettings x="0" y="0" z="9" movePerSec_m="5"/><scannerSettings template="t"/></leg>
<leg><platformSettings x="9" y="0" z="9" onGround="true"/><scannerSettings template="t" headRotatePerSec_deg="10" headRotateStart_deg="0" headRotateStop_deg="20"/></leg>
</survey>
</document>
