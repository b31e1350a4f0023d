/** Surveys: a pulsed scanner with a deflector, on a platform that covers legs. */
package org.scanwright.survey;
