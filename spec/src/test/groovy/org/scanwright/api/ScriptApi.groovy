package org.scanwright.api

import java.lang.reflect.Method
import java.lang.reflect.Modifier
import org.scanwright.cloud.internal.Columns
import org.scanwright.dsl.Workbench
import org.scanwright.dsl.groovy.internal.compile.Imports
import org.scanwright.dsl.groovy.internal.diagnose.Members
import org.scanwright.dsl.internal.help.OptionWords
import org.scanwright.instrument.LidarModel
import org.scanwright.shell.course.Chance
import org.scanwright.shell.course.Given
import org.scanwright.shell.course.Work
import org.scanwright.survey.Catalogue

/** What a script can say beyond the methods of the Java API. Python takes its words from the same places. */
class ScriptApi {
    static List<String> entries() {
        [
                Workbench.words().toList().collect { "word $it.name" },
                OptionWords.all().collectMany { word, options -> options.collect { "option of $word: $it" } },
                Imports.CLASSES.collect { "class $it.simpleName" },
                Imports.MATHS.collect { "maths $it" },
                offered(Members.EXTENSIONS).collect { method(it.parameterTypes.head(), it, 1) },
                offered([Chance, Given, Work]).collect { method(it.declaringClass, it, 0) },
                Columns.fields.findAll { it.type == String }.collect { "column ${it.get(null)}" },
                LidarModel.all().collect { "lidar model $it.name" },
                Catalogue.scannerNames().collect { "survey scanner $it" },
                Catalogue.PLATFORMS.collect { "survey platform $it" },
        ].flatten()*.toString()
    }

    private static List<Method> offered(List<Class> types) {
        types.collectMany { it.declaredMethods.toList() }
                .findAll { Modifier.isPublic(it.modifiers) && it.name != 'toString' }
    }

    private static String method(Class receiver, Method method, int skipped) {
        "method of $receiver.simpleName: $method.name(${method.parameterTypes.drop(skipped)*.simpleName.join(', ')})"
    }
}
