/** The register map and the Java drain. */
@NullMarked
package io.tsadc.hal.internal;

import org.jspecify.annotations.NullMarked;
