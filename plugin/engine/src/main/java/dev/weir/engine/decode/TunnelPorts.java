package dev.weir.engine.decode;

import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import java.util.BitSet;

/** Reads which UDP ports a tunnel protocol is looked for on. */
final class TunnelPorts {
    private static final int PORTS = 1 << Short.SIZE;
    private static final int MOST_NESTED_VARIABLES = 8;

    private TunnelPorts() {}

    /** The ports of {@code decoder.NAME}: numbers, ranges, {@code any} and port variables. Empty if it is off. */
    static BitSet read(Settings settings, String name, String fallback) {
        BitSet ports = new BitSet();
        String key = "decoder." + name + ".ports";
        if (settings.flag("decoder." + name + ".enabled", true)) {
            add(ports, settings, key, 0);
            if (ports.isEmpty()) {
                addRange(ports, fallback);
            }
        }
        return ports;
    }

    private static void add(BitSet ports, Settings settings, String key, int nesting) {
        for (String text : settings.list(key)) {
            for (String item : text.replace('[', ' ').replace(']', ' ').split(",", -1)) {
                String word = item.strip();
                if (word.startsWith("$") && nesting < MOST_NESTED_VARIABLES) {
                    add(ports, settings, "vars.port-groups." + word.substring(1), nesting + 1);
                } else if (!word.isEmpty() && !addRange(ports, word)) {
                    throw new SettingException(settings, key, "expected ports, as in 4789 or [4789, 8472]");
                }
            }
        }
    }

    private static boolean addRange(BitSet ports, String word) {
        String range = word.equals("any") ? "0:65535" : word;
        int colon = range.indexOf(':');
        try {
            int first = Integer.parseInt(colon < 0 ? range : range.substring(0, colon));
            int last = Integer.parseInt(range.substring(colon + 1));
            if (first < 0 || first > last || last >= PORTS) {
                return false;
            }
            ports.set(first, last + 1);
            return true;
        } catch (NumberFormatException notANumber) {
            return false;
        }
    }
}
