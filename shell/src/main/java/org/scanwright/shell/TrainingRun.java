package org.scanwright.shell;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A small survey and a small script. The launchers archive the classes that these load, so that Java starts sooner. */
public final class TrainingRun {
    private static final String SURVEY = """
            <document>
              <survey name="s" scene="survey.xml#scene" platform="data/platforms.xml#tripod"
                  scanner="data/scanners_tls.xml#riegl_vz400">
                <leg>
                  <platformSettings x="1" y="0" onGround="true"/>
                  <scannerSettings pulseFreq_hz="100000" scanFreq_hz="100" headRotatePerSec_deg="10"
                      headRotateStop_deg="1"/>
                </leg>
              </survey>
              <scene id="scene">
                <part>
                  <filter type="objloader"><param type="string" key="filepath" value="ground.obj"/></filter>
                  <filter type="scale"><param type="double" key="scale" value="2"/></filter>
                  <filter type="translate"><param type="vec3" key="offset" value="0;0;1"/></filter>
                  <filter type="rotate">
                    <param type="rotation" key="rotation"><rot axis="z" angle_deg="9"/></param>
                  </filter>
                </part>
              </scene>
            </document>
            """;

    private static final String GROUND = """
            mtllib ground.mtl
            usemtl soil
            v -9 -9 0
            v 9 -9 0
            v 9 9 0
            v -9 9 0
            f 1 2 3 4
            """;

    private static final String SCRIPT = """
            scene { ground size: 9; sphere at: [3, 0, 1] }
            def ls = new Scanner(); ls.setRange(PI, 90.deg); ls.setSteps(0.1, 0.1)
            println ls.scan([0, 0, 1])
            """;

    private TrainingRun() {}

    /** The argument is a new folder to work in. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        Files.writeString(folder.resolve("ground.obj"), GROUND);
        Files.writeString(folder.resolve("ground.mtl"), "newmtl soil\nKd 0.5 0.4 0.3\nhelios_isGround 1\n");
        String survey = Files.writeString(folder.resolve("survey.xml"), SURVEY).toString();
        int status = 0;
        for (String format : List.of("xyz", "las")) {
            String output = folder.resolve(format).toString();
            status |= Main.execute(new String[] {"survey", survey, "--output", output, "--format", format}, null);
        }
        System.exit(status | Main.execute(new String[] {"-e", SCRIPT}, null));
    }
}
