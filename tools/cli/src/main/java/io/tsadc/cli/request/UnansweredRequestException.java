package io.tsadc.cli.request;

import java.io.IOException;

/** A gateway that has answered before did not answer in time. It may have acted on the request. */
final class UnansweredRequestException extends IOException {
    UnansweredRequestException(String message) {
        super(message);
    }
}
