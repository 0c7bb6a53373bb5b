package dev.weir.cli;

import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.EverydayFlags;
import dev.weir.cli.base.Terminal;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;

/** The entry point of the {@code weir} command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        List<String> words = new ArrayList<>(List.of(args));
        if (System.getProperty("weir.command", "").equals("snort")) {
            words.add(0, "snort");
        }
        System.exit(run(new Terminal(System.out, System.err), words.toArray(new String[0])));
    }

    /** Runs a command line and returns its exit status. */
    public static int run(Terminal terminal, String... words) {
        ClassLoader callersLoader = Thread.currentThread().getContextClassLoader();
        try {
            String[] args = PluginFolders.apply(words);
            Commands.Row row =
                    args.length == 0 ? Commands.MAIN : Commands.find(args[0]).orElse(Commands.MAIN);
            return run(row, terminal, Arrays.copyOfRange(args, row.name().isEmpty() ? 0 : 1, args.length));
        } catch (CommandFailure e) {
            terminal.error(String.valueOf(e.getMessage()));
            return e.status();
        } catch (IOException e) {
            terminal.error(Texts.describe(e));
        } catch (UncheckedIOException e) {
            terminal.error(Texts.describe(Objects.requireNonNull(e.getCause())));
        } catch (SettingException | InvalidPathException e) {
            terminal.error(String.valueOf(e.getMessage()));
        } catch (ServiceConfigurationError e) {
            terminal.error("a plugin cannot be loaded: " + e.getMessage());
        } catch (OutOfMemoryError e) {
            terminal.error("out of memory; lower the memory caps in the configuration or give Java a larger heap");
        } finally {
            Thread.currentThread().setContextClassLoader(callersLoader);
            terminal.out().flush();
        }
        return Command.FAILURE;
    }

    private static int run(Commands.Row row, Terminal terminal, String[] args) throws IOException {
        Command command = row.instantiate();
        if (command instanceof EverydayFlags flags && flags.takeAll(args)) {
            return command.run(terminal);
        }
        return FullParser.run(row, terminal, args);
    }
}
