/** The component that offers the engine. Its work is in the packages below. */
@NullMarked
package io.tsadc.acquisition.internal;

import org.jspecify.annotations.NullMarked;
