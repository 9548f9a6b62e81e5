package org.eclipse.kura;

import org.jspecify.annotations.Nullable;

/** A message could not be stored for publishing. */
public class KuraStoreException extends KuraException {
    public KuraStoreException(Object detail) {
        this(null, detail);
    }

    public KuraStoreException(@Nullable Throwable cause, Object detail) {
        super(KuraErrorCode.STORE_ERROR, cause, detail);
    }
}
