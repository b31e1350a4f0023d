/** Point clouds, and the options for saving them. */
package org.scanwright.cloud;
