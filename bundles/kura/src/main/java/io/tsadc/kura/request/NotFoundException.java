package io.tsadc.kura.request;

/** A request names something that is not there. */
final class NotFoundException extends RuntimeException {
    NotFoundException(String message) {
        super(message);
    }
}
