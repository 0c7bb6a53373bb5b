package dev.weir.cli.base;

import java.io.IOException;

/** A subcommand: a public class with picocli's annotations and a constructor without arguments. */
public interface Command {
    int SUCCESS = 0;
    int FAILURE = 1;
    int USAGE_ERROR = 2;

    /**
     * Runs with the flags already parsed into fields, and returns the exit status. An {@link IOException}, a {@link
     * CommandFailure} or a bad setting is shown as one line.
     */
    int run(Terminal terminal) throws IOException;
}
