package dev.weir.ids.suricata;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.PacketRows;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Row;
import dev.weir.engine.app.Sides;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import java.io.IOException;
import java.net.URL;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A small catalogue that stays the same as the engine gains protocols. It has names, and no data. */
public final class SampleCatalog {
    public static final Catalog CATALOG = Catalog.load(new ClassLoader(SampleCatalog.class.getClassLoader()) {
        @Override
        public Enumeration<URL> getResources(String name) throws IOException {
            return super.getResources(name.replace("META-INF/services", "sample-catalog"));
        }
    });

    private static final Row.BufferReader NO_BYTES = (transaction, direction, index, out) -> false;

    private SampleCatalog() {}

    private interface Unparsed extends Protocol {
        @Override
        default ProtocolHandler newHandler(Settings settings, Counters counters) {
            throw new UnsupportedOperationException("the sample catalogue reads no traffic");
        }
    }

    /** Some rows of HTTP. */
    public static final class Web implements Unparsed {
        @Override
        public String name() {
            return "http";
        }

        @Override
        public void declare(Declarations rows) {
            for (String name : List.of("http.uri", "http.uri.raw", "http.host", "http.method")) {
                rows.at(Sides.REQUEST, 0).buffer(name, "a part of a request", NO_BYTES);
            }
            rows.at(Sides.RESPONSE, 0).buffer("http.stat_code", "the status", NO_BYTES);
            rows.buffer("http.header", "the headers", NO_BYTES)
                    .events(List.of("bad_chunk"))
                    .frames("http.request");
            for (String name : List.of("file.data", "file.name", "file.md5", "tls.cert_fingerprint")) {
                rows.buffer(name, "a part of a file", Row.Shape.PER_FILE, NO_BYTES);
            }
        }
    }

    /** Some rows of DNS, and some that no dialect has heard of. */
    public static final class Names implements Unparsed {
        @Override
        public String name() {
            return "dns";
        }

        @Override
        public void declare(Declarations rows) {
            Row.FieldReader none = (transaction, direction, index) -> Row.ABSENT;
            rows.at(Sides.REQUEST, 0).buffer("dns.query", "a name", Row.Shape.LIST, NO_BYTES);
            rows.field("dns.colour", "a colour", Row.Shape.LIST, Map.of("red", 1L, "sky-blue", 2L), none);
            rows.field("dns.flags", "some bits", Row.Shape.SINGLE, Map.of("aa", 1L, "tc", 2L), none);
            rows.test("dns.digit", "a digit", argument -> {
                int digit = Integer.parseInt(argument);
                return (transaction, direction) -> digit > 0;
            });
        }
    }

    /** Some fields of packets. */
    public static final class Packets implements PacketRows {
        @Override
        public List<Row> rows() {
            return Stream.of(
                            "dsize",
                            "ttl",
                            "tos",
                            "tcp.flags",
                            "tcp.ack",
                            "fragbits",
                            "ipopts",
                            "ip_proto",
                            "stream_size.server",
                            "stream_size.client",
                            "tcpv4-csum")
                    .<Row>map(name -> new Row.PacketField(
                            name, "a field", Row.Shape.SINGLE, Map.of(), (packet, flow, index) -> Row.ABSENT))
                    .toList();
        }
    }
}
