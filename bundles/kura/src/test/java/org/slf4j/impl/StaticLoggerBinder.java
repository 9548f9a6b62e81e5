package org.slf4j.impl;

import io.tsadc.kura.WarnLines;
import org.slf4j.ILoggerFactory;

/** SLF4J finds its binding by this name. */
public final class StaticLoggerBinder {
    public static StaticLoggerBinder getSingleton() {
        return new StaticLoggerBinder();
    }

    public ILoggerFactory getLoggerFactory() {
        return name -> WarnLines.LOGGER;
    }

    public String getLoggerFactoryClassStr() {
        return WarnLines.class.getName();
    }
}
