package org.scanwright.io

import java.nio.file.Path
import org.scanwright.FileFault
import org.scanwright.io.internal.table.ParameterTable
import spock.lang.Specification
import spock.lang.TempDir

class ParameterTableSpec extends Specification {
    @TempDir
    Path folder

    def 'a table #form has the same rows'() {
        expect:
        read(text, charset) == [[größe: 1.5d, name: 'a, b', n: 3], [größe: -0.25d, name: 'ü', n: null]]

        where:
        form                     | charset        | text
        'with commas'            | 'UTF-8'        | 'größe,name,n\n1.5,"a, b",3\n-0.25,ü,'
        'from German Excel'      | 'windows-1252' | 'größe;name;n\r\n1,5;a, b;3\r\n-0,25;ü;\r\n;;\r\n'
        'as Unicode text'        | 'UTF-16LE'     | '\ufeffgröße\tname\tn\r\n1,5\ta, b\t3\r\n-0,25\tü\r\n'
        'with all in quotes'     | 'UTF-8'        | '\ufeff"größe","name","n"\r"1,5","a, b","3"\r"-0,25","ü",""'
        'with a title and a sep' | 'UTF-8'        | 'sep=;\nTrees, 2026;;\n\ngröße; name; n\n1.5; a, b; 3\n-2.5e-1; ü\n'
        'from pandas'            | 'UTF-8'        | ',größe,name,n\n0,1.5,"a, b",3\n1,-0.25,ü,\n'
        'with bars and comments' | 'UTF-8'        | '```\n# trees\ngröße|name|n\n150%|a, b|+3\n# next\n\u22120.25|ü|\n'
    }

    def 'the cell #cell is #value'() {
        when:
        def found = read("a;b\n$cell;x\n")[0].a

        then:
        found == value
        found.class == value.class

        where:
        cell           || value
        '7'            || 7
        '12345678901'  || 12_345_678_901L
        '007'          || '007'
        '1,234'        || 1.234d
        '1.234,5'      || 1234.5d
        '1,234,567'    || 1_234_567
        '1 234'        || 1234
        '\uff18.\uff15' || 8.5d
        '1E3'          || 1000d
        'TRUE'         || true
        '10.0.100.200' || '10.0.100.200'
        '#ff0000'      || '#ff0000'
        'nan'          || 'nan'
        '"two\nlines"' || 'two\nlines'
    }

    def 'one column needs no separator: #text'() {
        expect:
        read(text)*.values()*.first() == values

        where:
        text                         || values
        'height\n1,5\n2,25\n'        || [1.5d, 2.25d]
        'tree height (m)\n8\n9\n'    || [8, 9]
        'file\nmy tree.obj\nb.obj\n' || ['my tree.obj', 'b.obj']
    }

    def 'values stay in the units of their headings, and a warning names those that words do not take'() {
        given:
        def file = folder.resolve('table.csv').tap { text = 'height (m),tilt [deg],gap_mm\n8,30,5\n' }
        def warnings = []

        expect:
        ParameterTable.read(file, warnings.&add)*.values()*.toList() == [[8, 30, 5]]
        warnings.size() == 1 && warnings[0].contains("the numbers under 'tilt [deg]' as they stand")
    }

    def 'refuses #text'() {
        when:
        read(text)

        then:
        def fault = thrown(FileFault)
        fault.message.contains(message)

        where:
        text                    || message
        ''                      || 'the file is empty'
        'a,b\n'                 || 'a row for each run'
        '1,2\n3,4\n'            || 'line 1: the first row must name the columns'
        'a,a\n1,2\n'            || "two columns are named 'a'"
        'a,b\n1,2\n1,5,2\n'     || 'line 3: this row has 3 cells, and the header 2'
        'a,b\n"1,234",2\n'      || "line 2: in the column 'a', '1,234' could be a fraction"
        'a;b\n1.234;0,5\n'      || "'1.234' could be a fraction"
        'a,b\nm,-\n1,2\n'       || 'line 2: this looks like a row of units'
        'a,b\nft,gon\n1,2\n'    || 'line 2: this looks like a row of units'
        'a,b\nx,1\ny,2\nTotal,3' || 'line 4: this looks like a row of totals'
        'a,b\n#DIV/0!,2\n'      || 'an error of the spreadsheet'
        'a,b\n1,"x\n2,y\n'      || 'line 2: a quote is opened and not closed'
        'PK\u0003\u0004binary'  || 'save the sheet as CSV'
    }

    private List<Map> read(String text, String charset = 'UTF-8') {
        def file = folder.resolve('table.csv')
        file.bytes = text.getBytes(charset)
        ParameterTable.read(file)
    }
}
