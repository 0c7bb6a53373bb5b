package dev.weir.cli.convert;

import dev.weir.cli.base.Command;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Terminal;
import dev.weir.cli.run.ConfigFlags;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Settings;
import dev.weir.engine.base.Texts;
import dev.weir.ids.config.RulePaths;
import dev.weir.ids.convert.Converter;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.RuleText;
import dev.weir.ids.rule.TextFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Rewrites rule files in another dialect. */
@CommandLine.Command(
        description = "Writes rules in another dialect to standard output, and says what could not be kept.",
        sortOptions = false)
public final class ConvertCommand implements Command {
    @Option(names = "--to", required = true, paramLabel = "DIALECT", description = "suricata, snort2 or snort3.")
    private Dialect target = Dialect.SURICATA;

    @Parameters(arity = "1..*", paramLabel = "RULES", description = "A rule file, folder or glob.")
    private List<String> names = new ArrayList<>();

    @Mixin
    private ConfigFlags configFlags = new ConfigFlags();

    private int converted;
    private int noted;
    private int refused;

    @Override
    public int run(Terminal terminal) {
        try {
            RuleLoader loader = new RuleLoader(configFlags.load(List.of()), Catalog.standard());
            Converter converter = new Converter(loader, target);
            for (Path path : RulePaths.select(Settings.DEFAULTS, null, names, new ArrayList<>())) {
                for (RuleText text : loader.split(TextFile.read(path))) {
                    print(text, converter.convert(text), terminal);
                }
            }
        } catch (InputException e) {
            throw CommandFailure.failed(String.valueOf(e.getMessage()));
        }
        if (terminal.out().checkError()) {
            throw CommandFailure.failed("standard output is closed or full");
        }
        terminal.say(converted + " converted, " + noted + " of them with a note; " + refused + " left as comments");
        return converted == 0 && refused > 0 ? FAILURE : SUCCESS;
    }

    private void print(RuleText text, Converter.Result result, Terminal terminal) {
        String written = result.text();
        String place = text.file().name() + ":" + text.line() + ": sid " + result.sid();
        for (String note : result.notes()) {
            terminal.say(Texts.printable(place + (written == null ? ": not converted: " : ": ") + note));
        }
        if (written == null) {
            written = "# " + text.joined().text().replaceAll("[\\r\\n]+", " ");
            refused++;
        } else {
            converted++;
            noted += result.notes().isEmpty() ? 0 : 1;
        }
        terminal.out().writeBytes((written + "\n").getBytes(StandardCharsets.ISO_8859_1));
    }
}
