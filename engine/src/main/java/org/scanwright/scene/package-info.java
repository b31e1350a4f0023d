/** Scenes, their objects, and the models and materials that those place. */
package org.scanwright.scene;
