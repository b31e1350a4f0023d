/** The command learn, which takes a student through the course and grades a class. */
@Internal
package org.scanwright.shell.learn;

import org.scanwright.Internal;
