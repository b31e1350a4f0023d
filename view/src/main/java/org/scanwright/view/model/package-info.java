/** What a picture shows, whatever draws it. */
@Internal
package org.scanwright.view.model;

import org.scanwright.Internal;
