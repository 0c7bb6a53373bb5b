package dev.weir.cli.run;

import dev.weir.cli.base.CommandFailure;
import dev.weir.engine.base.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder that a run's logs go to. */
public final class LogFolder {
    private LogFolder() {}

    /** Makes the folder if it is missing, and fails now, before rules are compiled, if it cannot be written. */
    public static Path prepare(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw unusable(folder, Texts.cause(e));
        }
        if (!Files.isWritable(folder)) {
            throw unusable(folder, "permission denied");
        }
        return folder;
    }

    private static CommandFailure unusable(Path folder, String cause) {
        return CommandFailure.failed(folder + ": cannot write logs there: " + cause + "; name another folder with -l");
    }
}
