package io.tsadc.hal;

/** Any failure of the boards or of a request. The message names the cause and the remedy. */
public class TsadcException extends RuntimeException {
    private final ErrorCode code;

    public TsadcException(ErrorCode code, String message) {
        super(message);
        this.code = code;
    }

    public TsadcException(ErrorCode code, String message, Throwable cause) {
        super(message, cause);
        this.code = code;
    }

    public static TsadcException badParameter(String message) {
        return new TsadcException(ErrorCode.BAD_PARAMETER, message);
    }

    public ErrorCode code() {
        return code;
    }
}
