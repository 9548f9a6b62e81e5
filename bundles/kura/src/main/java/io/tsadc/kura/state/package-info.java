/** What must outlast a restart. */
@NullMarked
package io.tsadc.kura.state;

import org.jspecify.annotations.NullMarked;
