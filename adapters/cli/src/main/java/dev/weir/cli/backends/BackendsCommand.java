package dev.weir.cli.backends;

import com.google.common.collect.Lists;
import dev.weir.cli.base.Command;
import dev.weir.cli.base.Terminal;
import dev.weir.engine.base.Texts;
import dev.weir.matcher.BackendException;
import dev.weir.matcher.MatcherBackend;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine;

/** Lists where patterns can be matched. */
@CommandLine.Command(
        name = "backends",
        description = "Lists each backend's devices and engines, or the reason why it cannot run.")
public final class BackendsCommand implements Command {
    @Override
    public int run(Terminal terminal) {
        List<MatcherBackend> backends = Lists.newArrayList(MatcherBackend.all());
        backends.sort(Comparator.comparing(MatcherBackend::name));
        for (MatcherBackend backend : backends) {
            terminal.out().println(backend.name());
            describe(backend).forEach(line -> terminal.out().println("  " + Texts.printable(line)));
        }
        return SUCCESS;
    }

    private static List<String> describe(MatcherBackend backend) {
        List<String> lines = new ArrayList<>();
        try {
            for (String device : backend.devices()) {
                lines.add("device " + lines.size() + ": " + device);
            }
        } catch (BackendException e) {
            return List.of("cannot run: " + e.getMessage());
        }
        if (!backend.engines().isEmpty()) {
            lines.add("engines: " + String.join(", ", backend.engines()));
        }
        return lines;
    }
}
