package dev.weir.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.weir.cli.control.CommandTable;
import dev.weir.cli.control.Conversations;
import dev.weir.cli.control.DatasetCommands;
import dev.weir.engine.detect.Ruleset;
import dev.weir.ids.rule.InputException;
import dev.weir.integration.Detections;
import java.io.IOException;
import java.util.List;

/** What a client of the control socket says, with the dataset commands behind it. Every reply must be JSON. */
final class ControlTarget implements Target {
    private static final String RULES = """
            alert dns any any -> any any (dns.query; dataset:isset,s,type string; sid:1;)
            alert dns any any -> any any (dns.query; to_md5; dataset:isset,m,type md5; sid:2;)
            alert ip any any -> any any (ip.src; dataset:isset,i,type ip; sid:3;)
            """;

    private final ObjectReader json = new ObjectMapper().readerFor(JsonNode.class);
    private final CommandTable commands;

    ControlTarget() throws InputException {
        Ruleset rules = Detections.compile(Detections.parse(RULES));
        commands = new DatasetCommands(rules::intelligence).addTo(new CommandTable());
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        return Seeds.paragraphs("control");
    }

    @Override
    public void run(byte[] input) throws IOException {
        for (JsonNode reply :
                json.<JsonNode>readValues(Conversations.hold(input, commands)).readAll()) {
            assertTrue(reply.path("return").asText().matches("N?OK"), reply::toString);
        }
    }
}
