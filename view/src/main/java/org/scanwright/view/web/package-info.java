/** The viewer: its server, and what its page is sent. */
@Internal
package org.scanwright.view.web;

import org.scanwright.Internal;
