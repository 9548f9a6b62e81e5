/** Whether a job is healthy, and how often it says so. */
@NullMarked
package io.tsadc.kura.health;

import org.jspecify.annotations.NullMarked;
