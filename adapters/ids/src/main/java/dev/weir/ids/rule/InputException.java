package dev.weir.ids.rule;

import dev.weir.engine.base.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A whole file cannot be used. The message is one line for the user, and safe to print. */
public final class InputException extends Exception {
    private static final long serialVersionUID = 1L;

    public InputException(String place, String cause) {
        super(Texts.printable(place + ": " + cause));
    }

    public InputException(Path path, IOException cause) {
        super(Texts.printable(path + ": " + describe(path, cause)), cause);
    }

    private static String describe(Path path, IOException cause) {
        return Files.isDirectory(path) ? "is a folder, not a file" : Texts.cause(cause);
    }
}
