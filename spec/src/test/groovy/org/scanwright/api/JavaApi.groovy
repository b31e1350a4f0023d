package org.scanwright.api

import com.tngtech.archunit.core.importer.ClassFileImporter
import groovy.transform.Memoized
import java.lang.reflect.Constructor
import java.lang.reflect.Field
import java.lang.reflect.Member
import java.lang.reflect.Method
import java.lang.reflect.Modifier
import java.lang.reflect.Type
import org.scanwright.Internal

/** All that a Java program can reach and that is not marked internal, as a line for each type and member. */
class JavaApi {
    @Memoized
    static List<Class> product() {
        new ClassFileImporter().withImportOption { !it.contains('test-classes') }.importPackages('org.scanwright')
                .findAll { !it.anonymousClass && !it.localClass && it.simpleName != 'package-info' }
                .collect { JavaApi.classLoader.loadClass(it.name) }
    }

    static boolean isOffered(Class type) {
        Modifier.isPublic(type.modifiers) && !type.isAnnotationPresent(Internal) &&
                !type.package.isAnnotationPresent(Internal) &&
                (type.declaringClass == null || isOffered(type.declaringClass))
    }

    /** With what a type inherits, since a member may move up to a supertype without harm. */
    static List<String> entries(boolean inherited = false) {
        product().findAll { isOffered(it) }.collectMany { type ->
            def members = [*type.constructors, *type.fields, *type.methods].findAll {
                isOfferedMember(it) && (inherited || it.declaringClass == type)
            }
            ["${name(type)}: ${kind(type)}", *supertypes(type).collect { "${name(type)}: is a ${name(it)}" },
             *members.collect { "${name(type)}: ${signature(it)}" }]
        }*.toString()
    }

    /** The offered members whose signatures name a type that is not offered. */
    static List<String> leaks() {
        def hidden = product().findAll { !isOffered(it) }.collect { name(it) }.toSet()
        entries().findAll { it.findAll(/[\w.$]+/).any { word -> word in hidden } }
    }

    private static boolean isOfferedMember(Member member) {
        def owner = member.declaringClass
        boolean takesInternalComponent = member instanceof Constructor && owner.record &&
                owner.recordComponents*.type == member.parameterTypes.toList() &&
                owner.recordComponents.any { it.accessor.isAnnotationPresent(Internal) }
        boolean everyClassHasIt = member.name in ['equals', 'hashCode', 'toString'] ||
                (owner.enum && member.name in ['values', 'valueOf'])
        !member.synthetic && !member.isAnnotationPresent(Internal) && !takesInternalComponent && !everyClassHasIt
    }

    private static String kind(Class type) {
        def kinds = [annotation: type.annotation, interface: type.interface, enum: type.enum, record: type.record,
                     class: true]
        kinds.find { it.value }.key
    }

    private static Set<Class> supertypes(Class type) {
        def direct = [type.superclass, *type.interfaces] - [null, Object, Record, Enum]
        def (own, foreign) = direct.split { it.name.startsWith('org.scanwright') }
        foreign + own.findAll { isOffered(it) } + own.collectMany { supertypes(it) }
    }

    private static String signature(Member member) {
        String scope = Modifier.isStatic(member.modifiers) ? 'static ' : ''
        if (member instanceof Field) {
            return "$scope$member.name -> ${name(member.genericType)}"
        }
        String parameters = member.genericParameterTypes.collect { name(it) }.join(', ')
        parameters = member.varArgs ? parameters.replaceFirst(/\[]$/, '...') : parameters
        member instanceof Method ? "$scope$member.name($parameters) -> ${name(member.genericReturnType)}"
                : "new($parameters)"
    }

    static String name(Type type) {
        type.typeName.replaceAll(/\b(org\.scanwright|java\.lang|java\.util|org\.joml)\.(?!function)/, '')
    }
}
