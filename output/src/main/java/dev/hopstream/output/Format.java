package dev.hopstream.output;

public enum Format {
    TEXT,
    JSON,
    DOT
}
