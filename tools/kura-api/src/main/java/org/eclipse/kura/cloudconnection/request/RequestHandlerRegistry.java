package org.eclipse.kura.cloudconnection.request;

import org.eclipse.kura.KuraException;

/** Routes the requests of one cloud connection by application id. */
public interface RequestHandlerRegistry {
    void registerRequestHandler(String appId, RequestHandler handler) throws KuraException;

    void unregister(String appId) throws KuraException;
}
