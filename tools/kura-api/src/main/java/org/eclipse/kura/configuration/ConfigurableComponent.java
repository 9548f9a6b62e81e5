package org.eclipse.kura.configuration;

/** A service of this type is shown in the web console and can be configured remotely. */
public interface ConfigurableComponent {}
