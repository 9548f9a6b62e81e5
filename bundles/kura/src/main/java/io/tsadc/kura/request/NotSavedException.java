package io.tsadc.kura.request;

/** A request has been carried out, but would not outlast a crash. */
final class NotSavedException extends RuntimeException {
    NotSavedException(String message) {
        super(message);
    }
}
