package dev.weir.cli.report;

import com.google.common.hash.Hashing;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;

/** Puts the page together from its markup, style, script and data. */
final class Page {
    private static final String DATA = "<!-- data -->";

    private Page() {}

    static void write(Map<String, byte[]> parts, OutputStream out) throws IOException {
        String style = resource("report.css");
        String script = resource("alerts.js") + resource("report.js");
        String page = resource("report.html")
                .replace("{policy}", "default-src 'none'; style-src " + hash(style) + "; script-src " + hash(script))
                .replace("{style}", style)
                .replace("{script}", script);
        int data = page.indexOf(DATA);
        write(page.substring(0, data), out);
        for (Map.Entry<String, byte[]> part : parts.entrySet()) {
            write("<script type=\"text/plain\" id=\"data-" + part.getKey() + "\">", out);
            out.write(part.getValue());
            write("</script>\n", out);
        }
        write(page.substring(data + DATA.length()), out);
    }

    private static void write(String text, OutputStream out) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String hash(String inline) {
        return "'sha256-"
                + Base64.getEncoder()
                        .encodeToString(Hashing.sha256()
                                .hashString(inline, StandardCharsets.UTF_8)
                                .asBytes())
                + "'";
    }

    /** A browser hashes the text with its line ends made plain, whatever the checkout did to them. */
    private static String resource(String name) throws IOException {
        return Resources.toString(Resources.getResource(Page.class, name), StandardCharsets.UTF_8)
                .replace("\r", "");
    }
}
