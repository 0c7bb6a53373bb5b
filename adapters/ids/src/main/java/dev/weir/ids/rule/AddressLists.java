package dev.weir.ids.rule;

import com.google.common.net.InetAddresses;
import dev.weir.model.AddressRange;
import dev.weir.model.AddressSet;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;

/** Lists of addresses, of networks with a prefix length or a mask, and of ranges such as {@code 10.0.0.1-10.0.0.9}. */
public final class AddressLists extends SetLists<AddressSet> {
    private static final int V4_BITS = 32;
    private static final int V6_BITS = 128;
    private static final int MAX_OCTET = 255;
    private static final long MAPPED_V4 = 0xFFFFL << V4_BITS;

    public AddressLists(Map<String, String> variables) {
        super("address", variables);
    }

    @Override
    AddressSet any() {
        return AddressSet.ANY;
    }

    @Override
    AddressSet item(Span text) throws SyntaxException {
        return AddressSet.of(List.of(range(text)));
    }

    private static AddressRange range(Span text) throws SyntaxException {
        if (text.indexOf('/', 0) >= 0) {
            AddressRange base = address(text.before('/'));
            int bits = prefixLength(text.after('/'), base.v6());
            return AddressRange.prefix(base.v6(), base.firstHigh(), base.firstLow(), bits);
        }
        if (text.indexOf('-', 0) < 0) {
            return address(text);
        }
        AddressRange first = address(text.before('-'));
        AddressRange last = address(text.after('-'));
        if (first.v6() != last.v6() || first.compareTo(last) > 0) {
            throw text.expected("a range from a lower to a higher address of one IP version");
        }
        return new AddressRange(first.v6(), first.firstHigh(), first.firstLow(), last.lastHigh(), last.lastLow());
    }

    private static int prefixLength(Span text, boolean v6) throws SyntaxException {
        if (v6 || text.indexOf('.', 0) < 0) {
            return (int) text.number(0, v6 ? V6_BITS : V4_BITS);
        }
        int hostBits = ~(int) v4(text);
        if ((hostBits & (hostBits + 1)) != 0) {
            throw text.expected("a mask whose ones all come first");
        }
        return Integer.numberOfLeadingZeros(hostBits);
    }

    private static AddressRange address(Span text) throws SyntaxException {
        if (text.indexOf(':', 0) < 0) {
            long address = v4(text);
            return new AddressRange(false, 0, address, 0, address);
        }
        if (text.indexOf('%', 0) >= 0 || !InetAddresses.isInetAddress(text.text())) {
            throw text.expected("an IPv6 address");
        }
        ByteBuffer bytes = ByteBuffer.wrap(InetAddresses.forString(text.text()).getAddress());
        boolean mapped = bytes.remaining() == Integer.BYTES;
        long high = mapped ? 0 : bytes.getLong();
        long low = mapped ? MAPPED_V4 | Integer.toUnsignedLong(bytes.getInt()) : bytes.getLong();
        return new AddressRange(true, high, low, high, low);
    }

    /** Block lists hold tens of thousands of these, so they get a loop of their own. */
    private static long v4(Span text) throws SyntaxException {
        long address = 0;
        int octets = 0;
        int octet = -1;
        for (int i = 0; i <= text.length(); i++) {
            char c = i < text.length() ? text.at(i) : '.';
            if (c >= '0' && c <= '9' && octet != 0 && octet <= MAX_OCTET) {
                octet = Math.max(octet, 0) * 10 + (c - '0');
            } else if (c == '.' && octet >= 0 && octet <= MAX_OCTET) {
                address = (address << Byte.SIZE) | octet;
                octets++;
                octet = -1;
            } else {
                throw text.expected("an IP address");
            }
        }
        if (octets != Integer.BYTES) {
            throw text.expected("an IP address");
        }
        return address;
    }

    @Override
    AddressSet union(List<AddressSet> sets) {
        return AddressSet.union(sets);
    }

    @Override
    AddressSet minus(AddressSet set, AddressSet other) {
        return set.minus(other);
    }

    @Override
    boolean isEmpty(AddressSet set) {
        return set.isEmpty();
    }
}
