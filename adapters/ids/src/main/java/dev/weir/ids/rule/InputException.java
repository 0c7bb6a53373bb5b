package dev.weir.ids.rule;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A whole file cannot be used. The message is one line for the user, and safe to print. */
public final class InputException extends Exception {
    private static final long serialVersionUID = 1L;

    public InputException(String place, String cause) {
        super(SafeText.of(place + ": " + cause));
    }

    public InputException(Path path, IOException cause) {
        super(SafeText.of(path + ": " + describe(path, cause)), cause);
    }

    private static String describe(Path path, IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        return Files.isDirectory(path) ? "is a folder, not a file" : "cannot be read: " + cause.getMessage();
    }
}
