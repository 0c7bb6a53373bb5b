package dev.weir.fuzz;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.pipeline.Pipeline;
import dev.weir.engine.testkit.Wire;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.config.snort.SnortConfig;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.log.Logs;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.InputException;
import dev.weir.integration.Detections;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A configuration file, of the kind that its name says. Stages are set up but given no packet, and no log is opened. */
final class ConfigurationTarget implements Target {
    private final Path file;
    private final String kind;
    private final Ruleset noRules = Detections.compile(List.of());

    ConfigurationTarget(Path file) {
        this.file = file;
        this.kind = file.getFileName().toString();
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        return Seeds.paragraphs(kind);
    }

    @Override
    public void run(byte[] input) throws IOException {
        // Only a network's prefix keeps its slash, so that includes stay in the scratch folder.
        Files.write(file, Bytes.ascii(Wire.text(input).replaceAll("(?<![0-9:])/", "_")));
        try {
            Settings settings = read();
            Catalog catalog = Catalog.standard();
            new RuleLoader(settings, catalog).setupDiagnostics().forEach(Diagnostic::render);
            Logs.check(settings, catalog);
            Pipeline.Setup setup = new Pipeline.Setup(settings, catalog, new Counters(), List.of(), 1, warning -> {});
            new Pipeline(setup, noRules, WholeEngine.frames(LinkType.ETHERNET, List.of())).run();
        } catch (InputException | SettingException refusal) {
            // It names the place and the cause.
        }
    }

    private Settings read() throws InputException {
        if (kind.startsWith("snort")) {
            SnortConfig config = new SnortConfig();
            config.read(file, List.of(), null);
            return config.settings(List.of());
        }
        return kind.equals("yaml")
                ? YamlSettings.load(file, List.of())
                : YamlSettings.load(null, List.of("threshold-file=" + file));
    }
}
