/** The components that Kura sees. They hand their work to the other packages, and never wait for it. */
@NullMarked
package io.tsadc.kura;

import org.jspecify.annotations.NullMarked;
