/** Scanwright: virtual laser scanning. Lengths are metres, times seconds and angles radians; x is forward and z up. */
package org.scanwright;
