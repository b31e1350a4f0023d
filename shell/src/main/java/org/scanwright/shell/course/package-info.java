/** Sets the exercises, and checks students' work. */
@Internal
package org.scanwright.shell.course;

import org.scanwright.Internal;
