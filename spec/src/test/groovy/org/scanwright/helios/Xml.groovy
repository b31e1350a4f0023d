package org.scanwright.helios

import java.nio.file.Path
import org.scanwright.scan.Feedback
import org.scanwright.scan.Simulation
import org.scanwright.scene.Scene

/** Writes small HELIOS++ surveys. By default a scanner with one fixed beam along y stands at the origin. */
class Xml {
    static final String ONE_PULSE = '<leg maxDuration_s="0.001"/>'

    /** Options: parts, legs, optics, channels, roots, attributes, and the references scanner and platform. */
    static Path survey(Map options, Path folder) {
        folder.resolve('survey.xml').tap {
            text = """<?xml version="1.0"?>
                <document>
                <scanner id="s" pulseFreqs_Hz="1000" headRotatePerSecMax_deg="999" ${options.optics ?: 'optics="line"'}>
                    ${options.channels ?: ''}</scanner>
                <platform id="still" type="static"/><platform id="moving" type="linearpath"/>
                <scene id="s">${options.parts ?: part('objloader', filepath: 'box.obj')}</scene>
                ${options.roots ?: ''}
                <survey scene="#s" scanner="${options.scanner ?: 's'}" platform="${options.platform ?: 'still'}"
                    ${options.attributes ?: ''}>${options.legs ?: ONE_PULSE}</survey>
                </document>"""
        }
    }

    static String part(Map params, String loader, String moreFilters = '') {
        "<part>${filter(params, loader)}$moreFilters</part>"
    }

    static String filter(Map params, String type) {
        def elements = params.collect { key, value -> "<param key='$key' value='$value'/>" }
        "<filter type='$type'>${elements.join()}</filter>"
    }

    /** A cube round the origin, whose faces are this far away. */
    static void box(Path folder, double half, String header = '') {
        def corners = ([[-half, half]] * 3).combinations().collect { "v ${it.join(' ')}\n" }.join()
        folder.resolve('box.obj').text = header + corners + ['1 2 4 3', '5 6 8 7', '1 2 6 5', '3 4 8 7', '1 3 7 5',
                                                             '2 4 8 6'].collect { "f $it\n" }.join()
    }

    static Simulation quiet(List<String> warnings = []) {
        new Simulation(new Scene()).tap { feedback = { topic, message -> warnings << message.get() } as Feedback }
    }
}
