package dev.weir.engine.session;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.util.BitSet;
import java.util.StringTokenizer;

/** Reads a {@code detection-ports} value, such as {@code 139, 445} or {@code [8000:8100, !8080]}. */
final class PortList {
    private static final int LAST_PORT = 65_535;

    private PortList() {}

    /** Empty if the key is not set. */
    static BitSet read(Settings settings, String key) {
        BitSet ports = new BitSet();
        BitSet excluded = new BitSet();
        StringTokenizer items = new StringTokenizer(String.join(",", settings.list(key)), "[], \t");
        try {
            while (items.hasMoreTokens()) {
                String item = items.nextToken();
                boolean negated = item.startsWith("!");
                addRange(negated ? excluded : ports, negated ? item.substring(1) : item);
            }
        } catch (NumberFormatException e) {
            throw new SettingException(settings, key, "expected ports or ranges, such as 443, 8000:8100");
        }
        if (ports.isEmpty() && !excluded.isEmpty()) {
            addRange(ports, "any");
        }
        ports.andNot(excluded);
        return ports;
    }

    private static void addRange(BitSet ports, String item) {
        String range = item.equals("any") ? ":" : item;
        int colon = range.indexOf(':');
        int first = colon == 0 ? 0 : Integer.parseInt(colon < 0 ? range : range.substring(0, colon));
        int last = range.endsWith(":") ? LAST_PORT : Integer.parseInt(range.substring(colon + 1));
        if (first < 0 || first > last || last > LAST_PORT) {
            throw new NumberFormatException(item);
        }
        ports.set(first, last + 1);
    }
}
