<document><scene id="s"><part><filter type="objloader"><param type="string" key="filepath" value="triangle.obj"/></filter></part></scene>
<survey scene="#s" scanner="none.xml#riegl_vz400" platform="none.xml#tripod"><leg maxDuration_s="1"/></survey></document>
