package dev.weir.cli.run;

import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import picocli.CommandLine;

/** Inspects traffic, with Suricata's flags and their meaning. */
@CommandLine.Command(description = "Inspects traffic with Suricata's rules, flags and logs.")
public final class RunCommand implements Command {
    @Override
    public int run(Terminal terminal) {
        throw CommandFailure.usage("name a subcommand; see 'weir --help'");
    }
}
