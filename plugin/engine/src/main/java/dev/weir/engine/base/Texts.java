package dev.weir.engine.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.HexFormat;
import java.util.Locale;

/** Words for people: untrusted text made safe for a terminal or a line-based log, and failures made plain. */
public final class Texts {
    private Texts() {}

    /** Spells out control characters, line breaks included, so that the text stays on one line and stays text. */
    public static String printable(String text) {
        return escape(text, false);
    }

    /** Like {@link #printable}, but keeps line feeds. */
    public static String printableLines(String text) {
        return escape(text, true);
    }

    /** Why an operation failed, without the file's name. */
    public static String cause(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof NotDirectoryException || failure instanceof FileAlreadyExistsException) {
            return "not a folder";
        } else if (failure instanceof FileSystemException file && file.getReason() != null) {
            return file.getReason().toLowerCase(Locale.ROOT);
        }
        return failure.getMessage() == null ? failure.getClass().getSimpleName() : failure.getMessage();
    }

    /** Why an operation failed, after the file's name if the failure knows it. */
    public static String describe(IOException failure) {
        return failure instanceof FileSystemException file ? file.getFile() + ": " + cause(failure) : cause(failure);
    }

    private static String escape(String text, boolean keepLineFeeds) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) && c != '\t' && !(keepLineFeeds && c == '\n')) {
                safe.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }
}
