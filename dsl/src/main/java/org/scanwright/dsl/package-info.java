/** The script vocabulary, as Java methods. */
package org.scanwright.dsl;
