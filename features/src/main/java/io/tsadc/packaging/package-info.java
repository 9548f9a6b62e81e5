/** The build's last steps: the deployment package, the notices and the bill of materials. Never shipped. */
@NullMarked
package io.tsadc.packaging;

import org.jspecify.annotations.NullMarked;
