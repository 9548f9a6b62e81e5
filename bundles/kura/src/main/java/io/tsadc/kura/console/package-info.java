/** What Kura's web console needs from us: a status page, and stored values that its forms can show. */
@NullMarked
package io.tsadc.kura.console;

import org.jspecify.annotations.NullMarked;
