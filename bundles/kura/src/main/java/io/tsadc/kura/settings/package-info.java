/** A job's properties: their form, their parser, and whether the boards can do what they ask. */
@NullMarked
package io.tsadc.kura.settings;

import org.jspecify.annotations.NullMarked;
