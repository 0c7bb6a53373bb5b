package dev.weir.cli.snort;

import com.google.common.base.Splitter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Snort's flags that are taken, so that scripts go on working, and that nothing acts on. */
final class IdleFlags implements CommandLine.IModelTransformer {
    private static final String BARE = "-b -C -d -e -f -H -I -M -N -O -X --warn-all --process-all-events"
            + " --treat-drop-as-alert --pcap-show --pcap-reset --nolock-pidfile --nostamps --no-interface-pidfile";
    private static final String WITH_VALUE =
            "-G -K -L -m --daq --daq-dir --daq-var --daq-mode --daq-batch-size --plugin-path --script-path";

    @Override
    public CommandSpec transform(CommandSpec command) {
        for (String name : Splitter.on(' ').split(BARE)) {
            command.addOption(OptionSpec.builder(name).hidden(true).build());
        }
        for (String name : Splitter.on(' ').split(WITH_VALUE)) {
            command.addOption(
                    OptionSpec.builder(name).type(String.class).hidden(true).build());
        }
        return command;
    }

    /** Those of them that a command line has. */
    static List<String> given(CommandSpec command) {
        return command.options().stream()
                .filter(option ->
                        option.hidden() && option.getValue() != null && !Boolean.FALSE.equals(option.getValue()))
                .map(OptionSpec::longestName)
                .toList();
    }
}
