/** Runs Groovy scripts on a workbench. */
package org.scanwright.dsl.groovy;
