package dev.weir.fuzz;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.detect.Ruleset;
import dev.weir.engine.packet.LinkType;
import dev.weir.engine.testkit.Frames;
import dev.weir.ids.config.YamlSettings;
import dev.weir.ids.load.RuleLoader;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.integration.Detections;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A link type in two bytes, then frames, through the whole engine with a rule on every buffer and field. */
final class PacketTarget implements Target {
    private final WholeEngine engine = new WholeEngine();
    private final Ruleset rules;

    PacketTarget() throws InputException {
        Catalog catalog = Catalog.standard();
        List<String> starts = new ArrayList<>(List.of("ip any any -> any any (content:\"e\"; pcre:\"/e.{2}[a-z]/\";"));
        catalog.names().stream()
                .flatMap(name -> catalog.rows(name).stream())
                .map(PacketTarget::ruleOn)
                .distinct()
                .filter(start -> !start.isEmpty())
                .forEach(starts::add);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < starts.size(); i++) {
            text.append("alert ")
                    .append(starts.get(i))
                    .append(" sid:")
                    .append(i + 1)
                    .append(";)\n");
        }
        // A few rows have a syntax of their own, and are left out.
        rules = Detections.compile(new RuleLoader(YamlSettings.load(null, List.of()), catalog)
                .load(List.of(TextFile.of("rows.rules", Bytes.ascii(text.toString()))))
                .rules());
    }

    @Override
    public List<byte[]> seeds() {
        return Seeds.ofUnitTests().captures.stream()
                .map(traffic -> Frames.join(Frames.shorts(LinkType.ETHERNET), Pieces.join(traffic.frames())))
                .toList();
    }

    @Override
    public void run(byte[] input) throws IOException {
        if (input.length > Short.BYTES) {
            List<byte[]> frames = Pieces.split(Arrays.copyOfRange(input, Short.BYTES, input.length));
            engine.inspect(rules, WholeEngine.frames(Bytes.u16(input, 0), frames));
        }
    }

    private static String ruleOn(Row row) {
        String start = (row instanceof Row.OfTransaction own ? own.protocol() : "ip") + " any any -> any any (";
        if (row instanceof Row.Buffer || row instanceof Row.PacketBuffer) {
            // The type of a file is the work of a native library, which may be missing.
            return row.name().equals("file.magic") ? "" : start + row.name() + "; content:\"e\";";
        }
        return row instanceof Row.Field || row instanceof Row.PacketField ? start + row.name() + ":1;" : "";
    }
}
