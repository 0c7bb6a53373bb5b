package dev.weir.ids.snort;

import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The words before a rule's options. Snort 3 lets a service stand for the protocol, and the rest be left out. */
final class SnortHeader {
    private static final int WORDS = 7;
    private static final Set<String> TRANSPORTS = Set.of("tcp", "udp", "icmp", "ip");

    /** The service in place of the protocol, or empty. */
    final String service;
    /** The rule is for files, whatever carries them. */
    final boolean ofFiles;
    /** The action is {@code sdrop}. */
    final boolean silent;

    private final List<Span> words;

    SnortHeader(List<Span> written, Span rule, Dialect dialect) throws SyntaxException {
        Span first = written.isEmpty() ? rule : written.get(0);
        // A header with no-break spaces is one word too, but is a mistake.
        if (first.is("file_id") || (written.size() == 1 && first.text().matches("\\w+"))) {
            throw first.inactive("it stands for one of Snort's built-in checks, whose code is not in the rule");
        }
        words = new ArrayList<>(List.of(SnortText.standIn(action(first), first)));
        boolean brief = written.size() == 2 && dialect == Dialect.SNORT3;
        if (written.size() != WORDS && !brief) {
            throw written.get(Math.min(written.size() - 1, WORDS))
                    .error("expected 7 words before the '(': action protocol source ports -> destination ports");
        }
        Span protocol = written.get(1);
        boolean named = !TRANSPORTS.contains(protocol.lower());
        if (named && (dialect == Dialect.SNORT2 || !protocol.text().matches("\\w[\\w.-]*"))) {
            throw protocol.unknown("protocol", TRANSPORTS);
        }
        ofFiles = protocol.is("file");
        service = named && !ofFiles ? protocol.lower() : "";
        silent = first.is("sdrop");
        words.add(named ? Span.of("ip") : protocol);
        words.addAll(brief ? Span.of("any any -> any any").split(' ') : written.subList(2, WORDS));
        if (words.get(WORDS - 3).is("=>")) {
            throw words.get(WORDS - 3).expected("-> or <>");
        }
    }

    List<Span> asSuricata() {
        return words;
    }

    private static String action(Span word) throws SyntaxException {
        return switch (word.lower()) {
            case "alert", "log", "rewrite" -> "alert";
            case "drop", "sdrop", "block" -> "drop";
            case "reject", "react" -> "reject";
            case "pass" -> "pass";
            default -> throw word.unknown("action", List.of("alert", "log", "pass", "drop", "block", "reject"));
        };
    }
}
