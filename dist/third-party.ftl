The libraries in lib, and their licences
========================================

A folder beside this file holds each library's own licence and notices, where its jar has them. The folder texts has
the Apache and GNU licences. The others' terms are at the addresses below. Every library is an unchanged jar, which you
may replace with another build.
<#list dependencyMap as entry>
<#assign library = entry.getKey()>

${library.groupId}:${library.artifactId}:${library.version}<#if library.url??>  ${library.url}</#if>
<#list library.licenses as licence>
    ${licence.name!""}<#if licence.url??>  ${licence.url}</#if>
</#list>
</#list>
