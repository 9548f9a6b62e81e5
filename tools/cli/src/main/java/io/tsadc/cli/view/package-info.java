/** {@code tsadc view}: a read-only page on loopback. The page's own files are resources of this package. */
@NullMarked
package io.tsadc.cli.view;

import org.jspecify.annotations.NullMarked;
