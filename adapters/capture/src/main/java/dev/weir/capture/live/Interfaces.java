package dev.weir.capture.live;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.pcap4j.core.PcapAddress;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.PcapNetworkInterface;
import org.pcap4j.core.Pcaps;

/** The interfaces that libpcap knows. */
public final class Interfaces {
    private Interfaces() {}

    /** An interface, and its addresses as text. */
    public record Entry(String name, boolean up, List<String> addresses) {}

    public static List<Entry> list() throws IOException {
        Libpcap.load();
        try {
            return Pcaps.findAllDevs().stream().map(Interfaces::entry).toList();
        } catch (PcapNativeException e) {
            throw new IOException("cannot list the interfaces: " + e.getMessage(), e);
        }
    }

    private static Entry entry(PcapNetworkInterface device) {
        List<String> addresses = device.getAddresses().stream()
                .map(PcapAddress::getAddress)
                .filter(Objects::nonNull)
                .map(InetAddresses::toAddrString)
                .toList();
        return new Entry(device.getName(), device.isUp(), addresses);
    }
}
