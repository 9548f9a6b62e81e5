/**
 * From one window of codes to values in the user's units, and from those values to alarms. Plain functions of arrays:
 * nothing here starts a thread or touches a board.
 *
 * <p>Every parser takes blank text as "none". It refuses bad text with an {@link IllegalArgumentException} that names
 * the line, the value and the remedy; the caller adds the name of the property.
 */
@Export
@Version("1.2.0")
@NullMarked
package io.tsadc.analysis;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
