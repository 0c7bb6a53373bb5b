package dev.weir.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.testkit.Frames;
import dev.weir.engine.testkit.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressIntelligenceTest {
    private static final int STRING = 0x40;
    private static final int UINT16 = 0xA0;
    private static final int UINT32 = 0xC0;
    private static final int MAP = 0xE0;
    private static final int SEPARATOR_BYTES = 16;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "src,Bad,>,50|10.0.0.1 2001",
                "src,Bad,<,50|10.0.0.2",
                "dst,Unused,isset|",
                "any,Good,=,1|10.0.0.1 10.0.0.2 192.0.2.9",
                "both,Good,isset|10.0.0.2",
                "src,Bad,isnotset|192.0.2.9"
            })
    void scoresAnAddressByItsSmallestNetwork(String test, @Nullable String senders) throws IOException {
        Workbench bench = new Workbench(folder);
        bench.write(
                "scores.list",
                "ip,category,score\n10.0.0.1,1,99\n10.0.0.0/8,1,5\n2001:db8::/32,1,60\n203.0.113.0/24,2,1\n10.0.0.2,2,1\n");
        bench.replay(
                "alert ip any any -> any any (iprep:" + test + "; sid:1;)",
                traffic(),
                "--set",
                "reputation-categories-file=" + bench.write("categories.txt", "1,Bad,x\n2,Good,y\n3,Unused,z\n"),
                "--set",
                "default-reputation-path=" + folder,
                "--set",
                "reputation-files.0=scores.list");
        assertEquals(Objects.requireNonNullElse(senders, ""), senders(bench));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "src,nz|10.0.0.1 10.0.0.2",
                "src,!NZ|192.0.2.9",
                "both,FR,SE|192.0.2.9",
                "FR|10.0.0.1 10.0.0.2 192.0.2.9"
            })
    void findsTheCountryOfAnAddress(String test, String senders) throws IOException {
        Workbench bench = new Workbench(folder);
        Path database = Files.write(folder.resolve("countries.mmdb"), halves("NZ", "FR"));
        bench.replay(
                "alert ip any any -> any any (geoip:" + test + "; sid:1;)",
                traffic(),
                "--set",
                "geoip-database=" + database);
        assertEquals(senders, senders(bench));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "geoip:!NZ|sensor-name|geoip needs the setting geoip-database",
                "geoip:!NZ|geoip-database|cannot be read as a MaxMind database",
                "iprep:src,Bad,isnotset|sensor-name|iprep needs the settings"
            })
    void turnsARuleOffIfItsDataIsMissing(String option, String setting, String cause) throws IOException {
        Workbench bench = new Workbench(folder);
        String said = bench.replay(
                        "alert ip any any -> any any (" + option + "; sid:1;)",
                        traffic(),
                        "--set",
                        setting + "=" + bench.write("other.txt", "text"))
                .err();
        assertTrue(said.contains(cause), said);
        assertEquals("", senders(bench));
    }

    private static Traffic traffic() {
        Traffic traffic = new Traffic();
        for (String client : List.of("10.0.0.1", "10.0.0.2", "192.0.2.9")) {
            traffic.udp(client, 2000, Traffic.SERVER, 9).toServer("x");
        }
        traffic.udp("2001:db8::1", 2000, "2001:db8::2", 9).toServer("x");
        return traffic;
    }

    private static String senders(Workbench bench) throws IOException {
        return bench.records("alert").stream()
                .map(alert -> alert.path("src_ip").asText().replaceFirst(":.*", ""))
                .collect(Collectors.joining(" "));
    }

    /** An IPv4 database of one node, with a country for each half of the addresses. */
    private static byte[] halves(String lower, String upper) {
        byte[] first = map("country", map("iso_code", text(lower)));
        int pointer = 1 + SEPARATOR_BYTES;
        byte[] metadata = map(
                "node_count", bytes(UINT32 | 1, 1),
                "record_size", bytes(UINT16 | 1, 24),
                "ip_version", bytes(UINT16 | 1, 4),
                "database_type", text("Test"),
                "languages", bytes(0, 4),
                "description", map(),
                "binary_format_major_version", bytes(UINT16 | 1, 2),
                "binary_format_minor_version", bytes(UINT16),
                "build_epoch", bytes(1, 2, 1));
        return Frames.join(
                bytes(0, 0, pointer, 0, 0, pointer + first.length),
                new byte[SEPARATOR_BYTES],
                first,
                map("country", map("iso_code", text(upper))),
                bytes(0xAB, 0xCD, 0xEF),
                Bytes.ascii("MaxMind.com"),
                metadata);
    }

    private static byte[] map(Object... pairs) {
        byte[] map = bytes(MAP | pairs.length / 2);
        for (int i = 0; i < pairs.length; i += 2) {
            map = Frames.join(map, text((String) pairs[i]), (byte[]) pairs[i + 1]);
        }
        return map;
    }

    private static byte[] text(String text) {
        return Frames.join(bytes(STRING | text.length()), Bytes.ascii(text));
    }

    private static byte[] bytes(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }
}
