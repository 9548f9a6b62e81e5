package org.eclipse.kura.cloudconnection.request;

/** Keys of a request's properties. */
public enum RequestHandlerMessageConstants {
    /** The topic's levels after the verb, as a {@code List<String>}. */
    ARGS_KEY;

    public String value() {
        return "args";
    }
}
