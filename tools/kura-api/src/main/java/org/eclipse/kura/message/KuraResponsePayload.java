package org.eclipse.kura.message;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A reply: a payload with a status code among its metrics. */
public class KuraResponsePayload extends KuraPayload {
    public static final int RESPONSE_CODE_OK = 200;
    public static final int RESPONSE_CODE_BAD_REQUEST = 400;
    public static final int RESPONSE_CODE_NOTFOUND = 404;
    public static final int RESPONSE_CODE_ERROR = 500;
    public static final String METRIC_RESPONSE_CODE = "response.code";
    public static final String METRIC_EXCEPTION_MSG = "response.exception.message";

    public KuraResponsePayload(int code) {
        setResponseCode(code);
    }

    /** Copies a payload, to read it as a reply. */
    public KuraResponsePayload(KuraPayload payload) {
        payload.metrics().forEach(this::addMetric);
        setTimestamp(payload.getTimestamp());
        setBody(payload.getBody());
    }

    public int getResponseCode() {
        return (Integer) requireNonNull(getMetric(METRIC_RESPONSE_CODE));
    }

    public void setResponseCode(int code) {
        addMetric(METRIC_RESPONSE_CODE, code);
    }

    public @Nullable String getExceptionMessage() {
        return (String) getMetric(METRIC_EXCEPTION_MSG);
    }

    public void setExceptionMessage(@Nullable String message) {
        if (message != null) {
            addMetric(METRIC_EXCEPTION_MSG, message);
        }
    }
}
