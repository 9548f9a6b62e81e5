package org.eclipse.kura.configuration;

import org.eclipse.kura.KuraException;

/** A component that makes its own form and properties each time that Kura asks. */
public interface SelfConfiguringComponent {
    ComponentConfiguration getConfiguration() throws KuraException;
}
