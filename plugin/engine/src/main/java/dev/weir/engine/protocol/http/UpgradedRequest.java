package dev.weir.engine.protocol.http;

import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** The request that upgraded a connection to HTTP/2, and that becomes its first stream. */
public final class UpgradedRequest {
    private static final HeaderName SETTINGS = new HeaderName("http2-settings");

    private final List<byte[]> namesAndValues = new ArrayList<>();
    private final String encodedSettings;

    UpgradedRequest(Head head) {
        if (head.first.isPresent() && head.second.isPresent()) {
            add(Bytes.ascii(":method"), head.data(), head.first.from, head.first.to);
            add(Bytes.ascii(":path"), head.data(), head.second.from, head.second.to);
        }
        HeaderTable headers = head.headers;
        int host = headers.find(HeaderName.HOST);
        int settings = headers.find(SETTINGS);
        ByteView value = new ByteView();
        encodedSettings = headers.value(SETTINGS, value) ? value.toString() : "";
        for (int header = 0; header < headers.count(); header++) {
            byte[] data = headers.data(header);
            byte[] name = header == host
                    ? Bytes.ascii(":authority")
                    : Arrays.copyOfRange(data, headers.nameFrom(header), headers.nameTo(header));
            if (header != settings) {
                add(name, data, headers.valueFrom(header), headers.valueTo(header));
            }
        }
    }

    /** The client's first settings, in base64; empty if it sent none. */
    public String settings() {
        return encodedSettings;
    }

    /** Shows each header's name and value, as HTTP/2 would have sent them. */
    public void forEachHeader(BiConsumer<byte[], byte[]> action) {
        for (int i = 0; i < namesAndValues.size(); i += 2) {
            action.accept(namesAndValues.get(i), namesAndValues.get(i + 1));
        }
    }

    private void add(byte[] name, byte[] data, int from, int to) {
        namesAndValues.add(name);
        namesAndValues.add(Arrays.copyOfRange(data, from, to));
    }
}
