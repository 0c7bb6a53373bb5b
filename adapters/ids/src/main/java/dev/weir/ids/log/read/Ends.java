package dev.weir.ids.log.read;

import com.google.common.net.InetAddresses;
import com.google.common.primitives.Ints;
import java.util.Locale;

/**
 * The two ends of an alert's packet, written the same way whichever log they came from.
 *
 * @param protocol TCP, UDP, ICMP or, since Snort names no others, IP; empty if there are no addresses
 */
public record Ends(String protocol, End source, End destination) {
    static final Ends NONE = new Ends("", new End("", 0), new End("", 0));

    /** An address, and a port or 0. */
    public record End(String address, int port) implements Comparable<End> {
        /** Reads an address that a port follows if {@code mayHavePort}, or if it would be no address otherwise. */
        static End parse(String text, boolean mayHavePort) {
            String plain = text.replace("[", "").replace("]", "");
            int colon = plain.lastIndexOf(':');
            Integer port = Ints.tryParse(plain.substring(colon + 1));
            boolean whole = colon < 0
                    || (InetAddresses.isInetAddress(plain)
                            && !(mayHavePort && InetAddresses.isInetAddress(plain.substring(0, colon))));
            return whole || port == null ? new End(plain, 0) : new End(plain.substring(0, colon), port);
        }

        private End canonical(boolean hasPorts) {
            boolean v6 = address.indexOf(':') >= 0 && InetAddresses.isInetAddress(address);
            return new End(
                    v6 ? InetAddresses.toAddrString(InetAddresses.forString(address)) : address, hasPorts ? port : 0);
        }

        @Override
        public int compareTo(End other) {
            return address.equals(other.address) ? Integer.compare(port, other.port) : address.compareTo(other.address);
        }

        @Override
        public String toString() {
            return port == 0 ? address : (address.indexOf(':') < 0 ? address : "[" + address + "]") + ":" + port;
        }
    }

    static Ends of(String protocol, End source, End destination) {
        if (source.address().isEmpty()
                || (source.address().equals("0.0.0.0") && destination.address().equals("0.0.0.0"))) {
            return NONE;
        }
        String name = protocol.toUpperCase(Locale.ROOT);
        boolean ports = hasPorts(name);
        return new Ends(
                ports ? name : name.contains("ICMP") ? "ICMP" : "IP",
                source.canonical(ports),
                destination.canonical(ports));
    }

    static Ends parse(String protocol, String source, String destination) {
        return of(protocol, End.parse(source, hasPorts(protocol)), End.parse(destination, hasPorts(protocol)));
    }

    private static boolean hasPorts(String protocol) {
        return protocol.equals("TCP") || protocol.equals("UDP");
    }

    /** Names the flow, the same for both of its directions. */
    public String flow() {
        if (protocol.isEmpty()) {
            return "no addresses";
        }
        return protocol + " "
                + (source.compareTo(destination) <= 0 ? source + " <> " + destination : destination + " <> " + source);
    }
}
