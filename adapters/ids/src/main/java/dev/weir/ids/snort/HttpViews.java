package dev.weir.ids.snort;

import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.RegexText;
import dev.weir.model.Side;
import dev.weir.model.Transform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Snort's HTTP buffers. Each is one of the engine's raw buffers, rewritten, so it serves every version of HTTP. */
final class HttpViews {
    private static final String AUTHORITY = "^[a-z][a-z\\d+.-]*://";
    /** Each has the part for its first group. */
    private static final Map<String, String> URI_PARTS = Map.of(
            "scheme",
            "^([a-z][a-z\\d+.-]*)://",
            "host",
            AUTHORITY + "([^/?#:]+)",
            "port",
            AUTHORITY + "[^/?#:]*:([^/?#]+)",
            "path",
            "^(?:" + AUTHORITY + "[^/?#]*)?(/[^?#]*)",
            "query",
            "^[^?#]*\\?([^#]+)",
            "fragment",
            "#(.+)");

    private static final List<String> TIMINGS = List.of("with_header", "with_body", "with_trailer");

    private HttpViews() {}

    static void read(RuleParts.Option option, SnortDraft rule) throws SyntaxException {
        View view = of(option.name().lower(), rule.dialect);
        if (rule.dialect == Dialect.SNORT2) {
            option.requireNoValue();
            rule.buffers.moveLastContent(view, option.name());
            return;
        }
        for (Span word : option.value().split(',')) {
            view = refine(view, word);
        }
        rule.buffers.select(view, option.name());
    }

    static View of(String keyword, Dialect dialect) {
        boolean third = dialect == Dialect.SNORT3;
        List<Transform> transforms =
                switch (keyword) {
                    case "http_uri" -> List.of(Transform.Plain.SNORT_URI);
                    case "http_header" ->
                        third
                                ? List.of(
                                        Transform.Plain.STRIP_COOKIES,
                                        Transform.Plain.TRIM_LINE_ENDS,
                                        Transform.Plain.SNORT_ESCAPES)
                                : List.of(Transform.Plain.STRIP_COOKIES);
                    case "http_raw_header", "http_raw_status" ->
                        third ? List.of(Transform.Plain.TRIM_LINE_ENDS) : List.of();
                    case "http_cookie", "http_client_body" ->
                        third ? List.of(Transform.Plain.SNORT_ESCAPES) : List.of();
                    default -> List.of();
                };
        return new View(Objects.requireNonNull(SnortKeywords.find(keyword)).target(), transforms);
    }

    /** When a buffer is inspected need not be said: a rule waits until all its buffers are there. */
    private static View refine(View view, Span word) throws SyntaxException {
        if (TIMINGS.contains(word.text())) {
            return view;
        }
        if (word.is("request")) {
            return new View(view.buffer(), view.transforms(), Side.TO_SERVER, view.part());
        }
        String uriPart = URI_PARTS.get(word.text());
        if (uriPart != null && view.buffer().equals("http.uri.raw")) {
            return new View(view.buffer(), view.transforms(), view.side(), part(uriPart));
        }
        if (!word.firstWord().is("field") || !view.buffer().equals("http.header.raw")) {
            throw word.error("this buffer has no option " + word.quoted());
        }
        Span name = word.afterFirstWord().unquoted();
        if (!name.text().matches("[\\w-]+")) {
            throw name.expected("the name of a header");
        }
        List<Transform> transforms = new ArrayList<>(view.transforms());
        transforms.remove(Transform.Plain.STRIP_COOKIES);
        return new View(
                view.buffer(), transforms, view.side(), part("(?:^|\\n)" + name.lower() + ":[ \\t]*([^\\r\\n]*)"));
    }

    private static RegexText part(String pattern) {
        return new RegexText(pattern, Set.of(RegexText.Flag.CASELESS, RegexText.Flag.DOTALL));
    }
}
