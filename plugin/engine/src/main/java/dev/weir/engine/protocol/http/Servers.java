package dev.weir.engine.protocol.http;

import com.google.common.net.InetAddresses;
import com.google.common.primitives.Ints;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.flow.Flow;
import dev.weir.model.AddressRange;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Picks a flow's options by its server's address. The longest prefix wins. */
final class Servers {
    private static final String LIST = "app-layer.protocols.http.libhtp.server-config";

    private final ServerOptions others;
    private final List<Network> networks = new ArrayList<>();

    private record Network(AddressRange range, int bits, ServerOptions options) {
        boolean holdsServerOf(Flow flow) {
            long high = flow.destinationHigh;
            long low = flow.destinationLow;
            return range.v6() == (flow.ipVersion == 6)
                    && AddressRange.compare(high, low, range.firstHigh(), range.firstLow()) >= 0
                    && AddressRange.compare(high, low, range.lastHigh(), range.lastLow()) <= 0;
        }
    }

    Servers(Settings settings) {
        others = new ServerOptions(settings);
        for (String index : settings.children(LIST)) {
            for (String name : settings.children(LIST + "." + index)) {
                String section = LIST + "." + index + "." + name;
                ServerOptions options = new ServerOptions(settings, section);
                String key = section + ".address";
                settings.list(key).forEach(address -> networks.add(network(settings, key, address, options)));
            }
        }
        networks.sort(Comparator.comparingInt(Network::bits).reversed());
    }

    ServerOptions optionsFor(Flow flow) {
        for (int i = 0; i < networks.size(); i++) {
            if (networks.get(i).holdsServerOf(flow)) {
                return networks.get(i).options();
            }
        }
        return others;
    }

    private static Network network(Settings settings, String key, String text, ServerOptions options) {
        String[] parts = text.strip().split("/", 2);
        byte[] address = InetAddresses.isInetAddress(parts[0])
                ? InetAddresses.forString(parts[0]).getAddress()
                : new byte[0];
        int width = address.length * Byte.SIZE;
        Integer bits = parts.length == 1 ? Integer.valueOf(width) : Ints.tryParse(parts[1]);
        if (width == 0 || bits == null || bits < 0 || bits > width) {
            throw new SettingException(settings, key, "expected addresses or networks, such as 192.0.2.0/24");
        }
        AddressRange range = width == Integer.SIZE
                ? AddressRange.prefix(false, 0, Bytes.u32(address, 0), bits)
                : AddressRange.prefix(true, Bytes.i64(address, 0), Bytes.i64(address, Long.BYTES), bits);
        return new Network(range, bits, options);
    }
}
