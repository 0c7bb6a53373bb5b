package dev.weir.engine.detect.intel;

import dev.weir.engine.base.Texts;
import java.io.IOException;
import java.nio.file.Path;

/** Data that a rule or a command needs is missing or wrong. The message is one line for the user. */
public final class DataException extends Exception {
    private static final long serialVersionUID = 1L;

    DataException(String cause) {
        super(cause, null, false, false);
    }

    DataException(Path file, IOException failure) {
        this(file + ": " + Texts.cause(failure));
    }
}
