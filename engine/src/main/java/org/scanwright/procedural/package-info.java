/** Models that need no file: trees, terrain, buildings, cars and people. */
package org.scanwright.procedural;
