package dev.weir.ids.suricata;

import dev.weir.ids.rule.QuotedValues;
import dev.weir.ids.rule.RuleParts;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.RegexText;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@code pcre:"/pattern/flags, flow:name"}. The engine checks the pattern itself when it compiles it. */
final class RegexOption {
    private static final String FLAG_LETTERS = "ismxAEG";
    private static final String BUFFER_LETTERS = "UIPQHDMCSYVWZ";
    private static final List<String> BUFFERS = List.of(
            "http.uri",
            "http.uri.raw",
            "http.request_body",
            "http.response_body",
            "http.header",
            "http.header.raw",
            "http.method",
            "http.cookie",
            "http.stat_code",
            "http.stat_msg",
            "http.user_agent",
            "http.host",
            "http.host.raw");
    private static final List<RegexText.Flag> FLAGS = List.of(RegexText.Flag.values());

    private final Set<RegexText.Flag> flags = new HashSet<>();
    private boolean relative;
    private @Nullable Span bufferLetter;

    private RegexOption() {}

    static void read(RuleParts.Option option, RuleDraft rule) throws SyntaxException {
        Span value = option.afterNegation();
        if (value.at(0) == '"') {
            QuotedValues.requireQuotes(value);
        }
        Span text = value.unquoted();
        int end = endOfFlags(text);
        int open = text.indexOf('/', 0);
        int close = text.text(0, end).lastIndexOf('/');
        if (open < 0 || close == open) {
            throw text.error("expected a pattern between slashes, as in \"/pattern/i\"");
        }
        RegexOption reader = new RegexOption();
        reader.readFlags(text.part(close + 1, end));
        RegexText regex = new RegexText(text.text(open + 1, close), reader.flags);
        List<Step.Capture> captures = end < text.length() ? captures(text.from(end + 1)) : named(regex.pattern());
        InspectionDraft inspection = reader.inspection(regex, option.name(), rule.inspections);
        rule.inspections.add(inspection, new Step.FindRegex(regex, option.isNegated(), reader.relative, captures));
    }

    /** Where the list of captures starts. Their names may hold slashes, so it is found first. */
    private static int endOfFlags(Span text) {
        for (int comma = text.indexOf(',', 0); comma >= 0; comma = text.indexOf(',', comma + 1)) {
            Span rest = text.from(comma + 1);
            if (rest.startsWith("flow:") || rest.startsWith("pkt:") || rest.startsWith("alert:")) {
                return comma;
            }
        }
        return text.length();
    }

    private void readFlags(Span letters) throws SyntaxException {
        for (int i = 0; i < letters.length(); i++) {
            char letter = letters.at(i);
            if (FLAG_LETTERS.indexOf(letter) >= 0) {
                flags.add(FLAGS.get(FLAG_LETTERS.indexOf(letter)));
            } else if (BUFFER_LETTERS.indexOf(letter) >= 0) {
                if (bufferLetter != null && bufferLetter.at(0) != letter) {
                    throw letters.from(i).error("a regex can name only one buffer");
                }
                bufferLetter = letters.part(i, i + 1);
            } else if (letter == 'R') {
                relative = true;
            } else if (letter != 'B' && letter != 'O') {
                // B asks for the raw payload, which is the default; O picks other limits for Suricata's matcher.
                throw letters.from(i)
                        .error("unknown regex flag " + letters.part(i, i + 1).quoted());
            }
        }
    }

    private InspectionDraft inspection(RegexText regex, Span place, Inspections inspections) throws SyntaxException {
        InspectionDraft sticky = inspections.sticky();
        InspectionDraft inspection;
        if (bufferLetter == null) {
            inspection = inspections.current(place);
        } else {
            String buffer = BUFFERS.get(BUFFER_LETTERS.indexOf(bufferLetter.at(0)));
            if (sticky != null && !sticky.buffer.equals(buffer) && !(bufferLetter.is("Q") && isFileData(sticky))) {
                throw bufferLetter.error("this flag names " + buffer + ", but the sticky buffer is " + sticky.buffer);
            }
            if (bufferLetter.at(0) == 'W' && !regex.has(RegexText.Flag.CASELESS) && hasCapital(regex.pattern())) {
                throw bufferLetter.error("the host name is in lower case, so capitals cannot match it");
            }
            inspection = sticky != null ? inspections.current(place) : inspections.named(buffer, place);
        }
        if (relative && sticky == null && !hasSearch(inspection)) {
            throw place.error("a relative regex needs a content or a regex before it in the same buffer");
        }
        return inspection;
    }

    private static boolean isFileData(InspectionDraft inspection) {
        return inspection.buffer.equals("file.data");
    }

    private static boolean hasSearch(InspectionDraft inspection) {
        for (PendingStep step : inspection.steps) {
            if (step instanceof ContentDraft || step.build() instanceof Step.FindRegex) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasCapital(String pattern) {
        int at = 0;
        while (at < pattern.length()) {
            char c = pattern.charAt(at);
            if (c >= 'A' && c <= 'Z') {
                return true;
            }
            at += pattern.startsWith("\\x", at) ? "\\xHH".length() : c == '\\' ? 2 : 1;
        }
        return false;
    }

    private static List<Step.Capture> captures(Span list) throws SyntaxException {
        List<Step.Capture> captures = new ArrayList<>();
        for (Span item : list.split(',')) {
            String name = item.after(':').name("flow:name, pkt:name or alert:name");
            Step.Capture.Store store =
                    switch (item.before(':').choice("flow", "alert", "pkt")) {
                        case 0 -> Step.Capture.Store.FLOW;
                        case 1 -> Step.Capture.Store.ALERT;
                        default -> packetStore(name);
                    };
            captures.add(new Step.Capture(store, name));
        }
        return captures;
    }

    private static Step.Capture.Store packetStore(String name) {
        return switch (name) {
            case "key" -> Step.Capture.Store.PACKET_KEY;
            case "value" -> Step.Capture.Store.PACKET_VALUE;
            default -> Step.Capture.Store.PACKET;
        };
    }

    /** The old way to capture: a first group named {@code flow_name}, {@code pkt_name} or {@code alert_name}. */
    private static List<Step.Capture> named(String pattern) {
        int group = pattern.indexOf("(?P<");
        int end = group < 0 ? -1 : pattern.indexOf('>', group);
        String name = end < 0 ? "" : pattern.substring(group + "(?P<".length(), end);
        int underscore = name.indexOf('_');
        Step.Capture.Store store =
                switch (name.substring(0, underscore + 1)) {
                    case "flow_" -> Step.Capture.Store.FLOW;
                    case "pkt_" -> Step.Capture.Store.PACKET;
                    case "alert_" -> Step.Capture.Store.ALERT;
                    default -> null;
                };
        return store == null ? List.of() : List.of(new Step.Capture(store, name.substring(underscore + 1)));
    }
}
