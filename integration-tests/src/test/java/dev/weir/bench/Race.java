package dev.weir.bench;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A benchmark in which Weir, and peers that take Suricata's flags, do the same work in turns. */
abstract class Race extends Measurement {
    @Parameters(index = "0", paramLabel = "RULES")
    Path rules;

    @Parameters(index = "1", paramLabel = "CAPTURE")
    Path capture;

    @Parameters(index = "2..*", paramLabel = "FLAG", description = "After --, flags for both engines, such as -c YAML.")
    List<String> flags = new ArrayList<>();

    @Option(names = "--peer", paramLabel = "COMMAND", description = "With its own flags; may be repeated.")
    private List<String> peers = new ArrayList<>();

    @Option(names = "--weir", paramLabel = "COMMAND", description = "Default: ${DEFAULT-VALUE}.")
    private String weir = "./weir";

    /** Runs the engines, with a folder that is removed afterwards. */
    abstract void compare(Path scratch) throws IOException, InterruptedException;

    @Override
    public final void run() {
        try {
            Path scratch = Files.createTempDirectory("weir-bench");
            try {
                compare(scratch);
            } finally {
                MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Their commands, Weir's first. */
    final List<String> engines() {
        return Stream.concat(Stream.of(weir), peers.stream()).toList();
    }
}
