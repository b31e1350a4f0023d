/** The viewer, still pictures and charts. Programs reach them through a workbench's words. */
@Internal
package org.scanwright.view;

import org.scanwright.Internal;
