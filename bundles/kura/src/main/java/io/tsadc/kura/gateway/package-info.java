/** What jobs, requests and drivers share. */
@NullMarked
package io.tsadc.kura.gateway;

import org.jspecify.annotations.NullMarked;
