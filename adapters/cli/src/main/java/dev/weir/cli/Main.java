package dev.weir.cli;

import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.Objects;
import picocli.CommandLine;

/** The entry point of the {@code weir} command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(run(new Terminal(System.out, System.err), args));
    }

    /** Runs a command line and returns its exit status. */
    public static int run(Terminal terminal, String... args) {
        Commands.Row row =
                args.length == 0 ? Commands.MAIN : Commands.find(args[0]).orElse(Commands.MAIN);
        String name = row.name().isEmpty() ? "weir" : "weir " + row.name();
        try {
            return run(row, name, terminal, Arrays.copyOfRange(args, row.name().isEmpty() ? 0 : 1, args.length));
        } catch (CommandLine.ParameterException e) {
            terminal.error(e.getMessage() + "; see '" + name + " --help'");
            return Command.USAGE_ERROR;
        } catch (CommandFailure e) {
            terminal.error(String.valueOf(e.getMessage()));
            return e.status();
        } catch (IOException e) {
            terminal.error(Texts.describe(e));
        } catch (UncheckedIOException e) {
            terminal.error(Texts.describe(Objects.requireNonNull(e.getCause())));
        } catch (SettingException | InvalidPathException e) {
            terminal.error(String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            terminal.error("out of memory; lower the memory caps in the configuration or give Java a larger heap");
        } finally {
            terminal.out().flush();
        }
        return Command.FAILURE;
    }

    private static int run(Commands.Row row, String name, Terminal terminal, String[] args) throws IOException {
        // These converters load java.sql and java.time by reflection, and no flag needs them.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        Command command = row.instantiate();
        CommandLine parser = new CommandLine(command)
                .setCommandName(name)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true);
        if (!parser.getCommandSpec().optionsMap().containsKey("--help")) {
            parser.getCommandSpec()
                    .addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                            .usageHelp(true)
                            .description("Show this help.")
                            .build());
        }
        if (parser.parseArgs(args).isUsageHelpRequested()) {
            terminal.out().print(parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
            if (row.name().isEmpty()) {
                listSubcommands(terminal);
            }
            return Command.SUCCESS;
        }
        return command.run(terminal);
    }

    private static void listSubcommands(Terminal terminal) {
        terminal.out().printf("%nSubcommands, each with its own --help:%n");
        Commands.ALL.forEach(row -> terminal.out().printf("  %-10s%s%n", row.name(), row.summary()));
    }
}
