/** What the tests of several modules share. */
@NullMarked
package io.tsadc.testing;

import org.jspecify.annotations.NullMarked;
