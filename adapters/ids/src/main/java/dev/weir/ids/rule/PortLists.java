package dev.weir.ids.rule;

import dev.weir.model.PortSet;
import java.util.List;
import java.util.Map;

/** Lists of ports and of ranges such as {@code 1024:}. */
public final class PortLists extends SetLists<PortSet> {
    public PortLists(Map<String, String> variables) {
        super("port", variables);
    }

    @Override
    PortSet any() {
        return PortSet.ANY;
    }

    @Override
    PortSet item(Span text) throws SyntaxException {
        if (text.indexOf(':', 0) < 0) {
            int port = port(text);
            return PortSet.range(port, port);
        }
        int first = text.before(':').isEmpty() ? 0 : port(text.before(':'));
        int last = text.after(':').isEmpty() ? PortSet.MAX_PORT : port(text.after(':'));
        if (first > last) {
            throw text.error("the port range " + text.quoted() + " runs backwards");
        }
        return PortSet.range(first, last);
    }

    private static int port(Span text) throws SyntaxException {
        if (!text.startsWithNumber() || text.indexOf('-', 0) > 0) {
            throw text.expected("a port, or a range such as 80:90");
        }
        return (int) text.number(0, PortSet.MAX_PORT);
    }

    @Override
    PortSet union(List<PortSet> sets) {
        return PortSet.union(sets);
    }

    @Override
    PortSet minus(PortSet set, PortSet other) {
        return set.minus(other);
    }

    @Override
    boolean isEmpty(PortSet set) {
        return set.isEmpty();
    }
}
