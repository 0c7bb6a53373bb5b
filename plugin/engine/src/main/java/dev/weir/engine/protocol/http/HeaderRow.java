package dev.weir.engine.protocol.http;

import dev.weir.engine.app.Sides;
import java.util.List;

/** A buffer that is the value of one header, in any version of HTTP. */
public record HeaderRow(String name, Sides sides, String header) {
    public static final List<HeaderRow> ALL = List.of(
            new HeaderRow("http.user_agent", Sides.REQUEST, "User-Agent"),
            new HeaderRow("http.cookie", Sides.REQUEST, "Cookie"),
            new HeaderRow("http.cookie", Sides.RESPONSE, "Set-Cookie"),
            new HeaderRow("http.accept", Sides.REQUEST, "Accept"),
            new HeaderRow("http.accept_enc", Sides.REQUEST, "Accept-Encoding"),
            new HeaderRow("http.accept_lang", Sides.REQUEST, "Accept-Language"),
            new HeaderRow("http.referer", Sides.REQUEST, "Referer"),
            new HeaderRow("http.connection", Sides.BOTH, "Connection"),
            new HeaderRow("http.content_len", Sides.BOTH, "Content-Length"),
            new HeaderRow("http.content_type", Sides.BOTH, "Content-Type"),
            new HeaderRow("http.location", Sides.RESPONSE, "Location"),
            new HeaderRow("http.server", Sides.RESPONSE, "Server"));

    public String help() {
        return "the " + header + " header";
    }
}
