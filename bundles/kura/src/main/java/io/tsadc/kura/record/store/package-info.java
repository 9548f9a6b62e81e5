/** The folder of records: writing, repair, quota, listing and reading. */
@NullMarked
package io.tsadc.kura.record.store;

import org.jspecify.annotations.NullMarked;
