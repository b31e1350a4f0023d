/** The tutorial scanner, scanner arrays, vehicle lidars and 2D scanners. */
package org.scanwright.instrument;
