package dev.hopstream.output;

import java.io.Closeable;

/** A file that takes each batch's profile as it comes, and is whole once closed. */
public interface Export extends ProfileSink, Closeable {}
