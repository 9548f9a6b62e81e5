package org.eclipse.kura;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A failure with a code. The message is the code's stock text, which shows the first argument at most. */
public class KuraException extends Exception {
    private final KuraErrorCode code;

    public KuraException(KuraErrorCode code) {
        this(code, null, new Object[0]);
    }

    public KuraException(KuraErrorCode code, @Nullable Object... arguments) {
        this(code, null, arguments);
    }

    public KuraException(KuraErrorCode code, @Nullable Throwable cause, @Nullable Object... arguments) {
        super(stockText(code, arguments.length == 0 ? "" : " " + arguments[0]), cause);
        this.code = code;
    }

    public static KuraException internalError(String message) {
        return new KuraException(KuraErrorCode.INTERNAL_ERROR, message);
    }

    public static KuraException internalError(Throwable cause) {
        return new KuraException(KuraErrorCode.INTERNAL_ERROR, cause, new Object[0]);
    }

    public static KuraException internalError(Throwable cause, String message) {
        return new KuraException(KuraErrorCode.INTERNAL_ERROR, cause, message);
    }

    public KuraErrorCode getCode() {
        return code;
    }

    private static String stockText(KuraErrorCode code, String detail) {
        String words = code.name().charAt(0)
                + code.name().substring(1).toLowerCase(Locale.ROOT).replace('_', ' ');
        // Kura's text for NOT_FOUND has no place for a detail, so a handler cannot explain a 404 this way.
        return words + "." + (code == KuraErrorCode.NOT_FOUND ? "" : detail);
    }
}
