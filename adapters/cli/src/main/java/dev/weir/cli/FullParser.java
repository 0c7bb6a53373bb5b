package dev.weir.cli;

import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import java.io.IOException;
import picocli.CommandLine;

/** Parses a command line with picocli, then runs its command or shows its help. */
final class FullParser {
    private FullParser() {}

    static int run(Commands.Row row, Terminal terminal, String[] args) throws IOException {
        // These converters load java.sql and java.time by reflection, and no flag needs them.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        String name = row.name().isEmpty() ? "weir" : "weir " + row.name();
        Command command = row.instantiate();
        CommandLine parser = parserFor(command).setCommandName(name);
        try {
            if (!parser.parseArgs(args).isUsageHelpRequested()) {
                return command.run(terminal);
            }
        } catch (CommandLine.ParameterException e) {
            throw CommandFailure.usage(e.getMessage() + "; see '" + name + " --help'");
        }
        terminal.out().print(parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
        if (row.name().isEmpty()) {
            terminal.out().printf("%nSubcommands, each with its own --help:%n");
            Commands.ALL.forEach(other -> terminal.out().printf("  %-10s%s%n", other.name(), other.summary()));
            terminal.out().printf("%n%s%n", PluginFolders.HELP);
        }
        return Command.SUCCESS;
    }

    private static CommandLine parserFor(Command command) {
        CommandLine parser = new CommandLine(command)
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
        return parser;
    }
}
