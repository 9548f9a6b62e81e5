package io.tsadc.telemetry;

/** What a message of one kind says beyond its header. */
public sealed interface Content permits Summary, Piece, Event, Status {}
