/** The TSADC-V1 application. */
@NullMarked
package io.tsadc.kura.request;

import org.jspecify.annotations.NullMarked;
