/** {@code tsadc records}: lists and fetches a gateway's records, and reads and converts their files. */
@NullMarked
package io.tsadc.cli.records;

import org.jspecify.annotations.NullMarked;
