package dev.weir.fuzz;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.testkit.Traffic;
import dev.weir.ids.cache.CompiledRules;
import dev.weir.ids.cache.RuleCompiler;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.Diagnostic;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.matcher.MatcherBackend;
import java.io.IOException;
import java.util.List;

/** Rule files of one dialect. What loads is compiled and run on a little traffic. */
final class RuleTarget implements Target {
    private final WholeEngine engine = new WholeEngine();
    private final Dialect dialect;
    private final RuleCompiler compiler;
    private final List<byte[]> frames = sampleFrames();

    RuleTarget(Dialect dialect) throws InputException {
        this.dialect = dialect;
        YamlSettings settings = YamlSettings.load(null, List.of("rule-dialect=" + dialect.label()));
        compiler = new RuleCompiler(new RuleLoader(settings, Catalog.standard()), Catalog.standard(), null);
    }

    static List<byte[]> sampleFrames() {
        Traffic traffic = new Traffic();
        traffic.tcp(80)
                .handshake()
                .toServer("POST /abc?d=12 HTTP/1.1\r\nHost: abc\r\nCookie: abc\r\nContent-Length: 8\r\n\r\nabc12YWJ")
                .toClient("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nabc12\377\377\377\377")
                .close();
        traffic.udp(9).toServer("abc12 YWJj \377\377\377\377\377\377\377\377\0\0\0\1abc");
        return traffic.frames();
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        return Seeds.paragraphs(dialect.label());
    }

    @Override
    public void run(byte[] input) throws IOException {
        try {
            CompiledRules rules = compiler.compile(
                    List.of(TextFile.of("fuzzed.rules", input)), MatcherBackend.named(MatcherBackend.CPU));
            rules.diagnostics().forEach(Diagnostic::render);
            if (rules.ruleset().active() > 0) {
                engine.inspect(rules.ruleset(), WholeEngine.frames(LinkType.ETHERNET, frames));
            }
        } catch (InputException refusal) {
            // It is not text.
        }
    }
}
