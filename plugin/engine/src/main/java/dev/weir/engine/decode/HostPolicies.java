package dev.weir.engine.decode;

import com.google.common.net.InetAddresses;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.base.Settings;
import dev.weir.engine.packet.Endpoints;
import java.util.ArrayList;
import java.util.List;

/** The {@code host-os-policy} table: the longest prefix that holds an address names its system. */
public final class HostPolicies {
    private static final String KEY = "host-os-policy";
    private static final int IPV6_BITS = 128;

    private final List<Network> networks = new ArrayList<>();

    /** An IPv4 prefix counts its bits from the top of the 128 that hold the address. */
    private record Network(int ipVersion, long high, long low, int bits, OsPolicy policy) {
        boolean holds(Endpoints ends) {
            long highDifference = high ^ ends.destinationHigh;
            int same = highDifference != 0
                    ? Long.numberOfLeadingZeros(highDifference)
                    : Long.SIZE + Long.numberOfLeadingZeros(low ^ ends.destinationLow);
            return ipVersion == ends.ipVersion && same >= bits;
        }
    }

    public HostPolicies(Settings settings) {
        for (String name : settings.children(KEY)) {
            String key = KEY + "." + name;
            OsPolicy policy = policy(settings, key, name);
            for (String text : settings.list(key)) {
                if (!text.isBlank()) {
                    networks.add(network(settings, key, text.strip(), policy));
                }
            }
        }
        networks.sort((one, other) -> other.bits - one.bits);
    }

    /** The system of the host that receives the packet. */
    public OsPolicy ofDestination(Endpoints ends) {
        for (int i = 0; i < networks.size(); i++) {
            if (networks.get(i).holds(ends)) {
                return networks.get(i).policy;
            }
        }
        return OsPolicy.BSD;
    }

    private static OsPolicy policy(Settings settings, String key, String name) {
        for (OsPolicy policy : OsPolicy.values()) {
            if (policy.name().equalsIgnoreCase(name.replace('-', '_'))) {
                return policy;
            }
        }
        throw new SettingException(settings, key, "expected a system such as windows, linux, bsd or solaris");
    }

    private static Network network(Settings settings, String key, String text, OsPolicy policy) {
        int slash = text.indexOf('/');
        try {
            byte[] address = InetAddresses.forString(slash < 0 ? text : text.substring(0, slash))
                    .getAddress();
            int width = address.length * Byte.SIZE;
            int bits = slash < 0 ? width : Integer.parseInt(text.substring(slash + 1));
            if (bits < 0 || bits > width) {
                throw new SettingException(settings, key, "the prefix length of " + text + " is out of range");
            }
            return width == IPV6_BITS
                    ? new Network(6, Bytes.i64(address, 0), Bytes.i64(address, Long.BYTES), bits, policy)
                    : new Network(4, 0, Bytes.u32(address, 0), IPV6_BITS - width + bits, policy);
        } catch (IllegalArgumentException notAnAddress) {
            throw new SettingException(settings, key, text + " is not an address or a network");
        }
    }
}
