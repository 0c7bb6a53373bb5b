package dev.weir.cli;

import java.io.IOException;
import java.nio.file.Path;

/** The jar's entry point: runs {@link Main}, or the {@link Training} that the launcher asks for. */
public final class Launch {
    private Launch() {}

    public static void main(String[] args) throws IOException {
        switch (System.getProperty("weir.training", "")) {
            case "replay" -> Training.run(Path.of(args[0]), Path.of(args[1]));
            case "scan" -> ScanTraining.run(Path.of(args[1]));
            default -> Main.main(args);
        }
    }
}
