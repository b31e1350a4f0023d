/** Points, poses, motions and shapes. */
package org.scanwright.geometry;
