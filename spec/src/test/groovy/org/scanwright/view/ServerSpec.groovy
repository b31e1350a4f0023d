package org.scanwright.view

import org.scanwright.support.Bench
import org.scanwright.support.Needs
import spock.lang.Specification

/** What the viewer's server answers, and what it refuses. */
class ServerSpec extends Specification {
    static final String SETTINGS = '{"placement": "ring", "count": 2, "radius": 3, "x": 0, "y": 0, "z": 0, ' +
            '"fovAcross": 10, "fovUp": 10, "columns": 2, "rows": 2, "range": 9, "noise": 0, "format": "xyz"}'

    Bench bench = new Bench()
    URI address

    def setup() {
        bench.run('sphere(); show()')
        address = bench.workbench.viewer.address
    }

    def cleanup() {
        bench.workbench.viewer.close()
    }

    def 'each viewer has a port on loopback and a token of its own'() {
        given:
        def other = new Bench().with { run('show()'); workbench.viewer }

        expect:
        address.toString() ==~ $/http://127\.0\.0\.1:\d+/[0-9a-f]{32}//$
        other.address.port != address.port && other.address.path != address.path

        cleanup:
        other.close()
    }

    def 'the kernel lists the port as bound to loopback alone'() {
        given:
        def tables = ['tcp', 'tcp6'].collect { new File("/proc/net/$it") }.findAll { it.exists() }
        Needs.require(!tables.empty, '/proc/net')
        def port = String.format(':%04X', address.port)
        def bound = tables*.readLines().flatten()*.tokenize().findAll { it[1].endsWith(port) && it[3] == '0A' }

        expect:
        bound.size() == 1
        bound[0][1].endsWith("0100007F$port")
    }

    def '#request with Host #host and Origin #origin gets #status'() {
        expect:
        ask(request, host, origin).status == status

        where:
        request                        | host                | origin                  || status
        'GET /TOKEN/'                  | '127.0.0.1:PORT'    | null                    || 200
        'GET /TOKEN/'                  | 'localhost:PORT'    | 'http://localhost:PORT' || 200
        'GET /TOKEN'                   | '127.0.0.1:PORT'    | null                    || 308
        'GET /'                        | '127.0.0.1:PORT'    | null                    || 403
        'GET /after/0'                 | '127.0.0.1:PORT'    | null                    || 403
        'GET /TOKEN0/'                 | '127.0.0.1:PORT'    | null                    || 403
        'GET /TOKEN/'                  | 'site.example:PORT' | null                    || 403
        'GET /TOKEN/'                  | null                | null                    || 403
        'GET /TOKEN/after/0'           | '127.0.0.1:PORT'    | 'http://site.example'   || 403
        'POST /TOKEN/scan'             | '127.0.0.1:PORT'    | 'http://127.0.0.1:1'    || 403
        'POST /TOKEN/scan'             | '127.0.0.1:PORT'    | 'null'                  || 403
        'POST /TOKEN/scan'             | '127.0.0.1:PORT'    | 'http://127.0.0.1:PORT' || 200
        'GET /TOKEN/scan'              | '127.0.0.1:PORT'    | null                    || 404
        'GET /TOKEN/pom.xml'           | '127.0.0.1:PORT'    | null                    || 404
        'GET /TOKEN/../../pom.xml'     | '127.0.0.1:PORT'    | null                    || 404
        'GET /TOKEN/%2e%2e/page/a.css' | '127.0.0.1:PORT'    | null                    || 404
        'GET /TOKEN/7/column/0'        | '127.0.0.1:PORT'    | null                    || 410
        'DELETE /TOKEN/'               | '127.0.0.1:PORT'    | null                    || 405
    }

    def 'the panel refuses #replacement'() {
        when:
        def answer = ask('POST /TOKEN/scan', '127.0.0.1:PORT', null, SETTINGS.replace(original, replacement))

        then:
        answer.status == 400
        answer.body.contains(reason)

        where:
        original       | replacement           || reason
        '"ring"'       | '"ring\', x: y(), \'"' || 'placement must be'
        '"xyz"'        | '"xyz/../a"'          || 'format must be'
        '"radius": 3'  | '"radius": "1 + 2"'   || 'the radius must be a number'
        '"radius": 3'  | '"code": "println 1"' || "has no option 'code'"
        '"count": 2'   | '"count": 2.5'        || 'the number of scanners must be a whole number'
        '"fovUp": 10'  | '"fovUp": 200'        || 'the field of view up must be'
        '"columns": 2' | '"columns": 2e9'      || 'casts at most 50,000,000 rays'
        '{'            | '[{'                  || 'not JSON'
    }

    def 'the panel says why a scan is empty'() {
        expect:
        ask('POST /TOKEN/scan', '127.0.0.1:PORT', null, SETTINGS.replace('"range": 9', '"range": 1')).body =~ /range/
    }

    def 'the panel scans the scene that was shown, whatever the session has done since'() {
        when:
        bench.run('scene.clear()')

        then: 'two scanners of four rays'
        ask('POST /TOKEN/export', '127.0.0.1:PORT', null).body.readLines().size() == 8
    }

    /** By hand, because Java's client does not let a caller set Host. */
    private Map ask(String request, String host, String origin, String body = SETTINGS) {
        def posted = request.startsWith('POST') ? body : ''
        def headers = [Host: host, Origin: origin, 'Content-Length': "${posted.length()}", Connection: 'close']
        def head = "$request HTTP/1.1\r\n" + headers.findAll { it.value }.collect { "$it.key: $it.value\r\n" }.join()
        def text = head.replace('/TOKEN', address.path[0..-2]).replace('PORT', "$address.port") + "\r\n$posted"
        new Socket(address.host, address.port).withCloseable { socket ->
            socket.outputStream.write(text.getBytes('UTF-8'))
            def answer = socket.inputStream.getText('UTF-8')
            [status: answer.tokenize()[1].toInteger(), body: answer.split('\r\n\r\n', 2)[1]]
        }
    }
}
