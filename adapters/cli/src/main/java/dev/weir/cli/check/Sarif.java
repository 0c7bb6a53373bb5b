package dev.weir.cli.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import com.google.common.net.UrlEscapers;
import dev.weir.cli.replay.Words;
import dev.weir.engine.base.Texts;
import java.io.File;
import java.util.List;
import java.util.stream.Collectors;

/** Writes findings as SARIF 2.1.0. */
final class Sarif {
    private Sarif() {}

    static JsonNode of(List<Finding> findings) {
        ObjectNode log = JsonNodeFactory.instance.objectNode();
        log.put("$schema", "https://json.schemastore.org/sarif-2.1.0.json").put("version", "2.1.0");
        ObjectNode run = log.putArray("runs").addObject().put("columnKind", "unicodeCodePoints");
        ArrayNode rules = run.putObject("tool")
                .putObject("driver")
                .put("name", "weir check")
                .putArray("rules");
        for (Finding.Kind kind : Finding.Kind.values()) {
            ObjectNode rule = rules.addObject().put("id", Words.of(kind));
            rule.putObject("shortDescription").put("text", kind.description);
            rule.putObject("defaultConfiguration").put("level", Words.of(kind.level));
        }
        ArrayNode results = run.putArray("results");
        findings.forEach(finding -> write(finding, results.addObject()));
        return log;
    }

    private static void write(Finding finding, ObjectNode result) {
        result.put("ruleId", Words.of(finding.kind()))
                .put("ruleIndex", finding.kind().ordinal())
                .put("level", Words.of(finding.kind().level));
        // In SARIF, brackets make a link.
        result.putObject("message")
                .put("text", Texts.printable(finding.message()).replaceAll("[\\[\\]]", "\\\\$0"));
        ObjectNode place = result.putArray("locations").addObject().putObject("physicalLocation");
        place.putObject("artifactLocation").put("uri", uri(finding.file()));
        if (finding.line() > 0) {
            place.putObject("region").put("startLine", finding.line()).put("startColumn", finding.column());
        }
    }

    private static String uri(String file) {
        String path = Splitter.on(File.separatorChar)
                .splitToStream(file)
                .map(UrlEscapers.urlPathSegmentEscaper()::escape)
                .collect(Collectors.joining("/"));
        return path.startsWith("/") ? "file://" + path : path.replace(":", "%3A");
    }
}
