package dev.weir.cli.explain;

import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.cli.replay.RuleBook;
import dev.weir.cli.replay.Words;
import dev.weir.cli.run.ConfigFlags;
import dev.weir.cli.run.RuleFlags;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Says why rules fired on a capture, or did not. */
@CommandLine.Command(
        name = "explain",
        description = "Says why rules fired on a capture, or did not, and what to do about it.",
        sortOptions = false)
public final class ExplainCommand implements Command {
    @Parameters(paramLabel = "SID", arity = "1..*", split = ",", description = "The rules to explain.")
    private List<Long> sids = new ArrayList<>();

    @Option(names = "-r", paramLabel = "CAPTURE", required = true, description = "A capture file, or a folder of them.")
    private Path capture = Path.of("");

    @Option(names = "--json", description = "Write JSON instead of text.")
    private boolean json;

    @Mixin
    private RuleFlags ruleFlags = new RuleFlags();

    @Mixin
    private ConfigFlags configFlags = new ConfigFlags();

    @Override
    public int run(Terminal terminal) throws IOException {
        ruleFlags.check();
        if (!ruleFlags.namesRules() && !configFlags.namesFile()) {
            throw CommandFailure.usage("name the rules with -S or -c; see 'weir explain --help'");
        }
        if (!Files.exists(capture)) {
            throw CommandFailure.failed(capture + ": no such file or folder");
        }
        RuleBook book = new RuleBook(ruleFlags, configFlags.load(List.of()));
        if (book.compiled().failed() > 0) {
            terminal.warning(Words.count(book.compiled().failed(), "rule") + " did not load; weir check says why");
        }
        List<Explanation> explanations =
                new Explainer(book, capture).explain(new LinkedHashSet<>(sids), terminal::warning);
        terminal.out()
                .println(
                        json
                                ? Words.json(ExplanationJson.of(explanations))
                                : explanations.stream()
                                        .map(one -> String.join("\n", ExplanationText.lines(one)))
                                        .collect(Collectors.joining("\n\n")));
        return SUCCESS;
    }
}
