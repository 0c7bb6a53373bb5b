package dev.weir.engine.packet;

/** The two ends of a packet or a flow. An IPv4 address is the unsigned low half of a pair whose high half is zero. */
public class Endpoints {
    /** 4 or 6, or 0 when there is no sound IP header. */
    public int ipVersion;
    /** The protocol that follows the IP header and its extensions. */
    public int protocol;

    public long sourceHigh;
    public long sourceLow;
    public long destinationHigh;
    public long destinationLow;
    /** Unless {@link #hasPorts}, the ports hold what else tells flows apart: ICMP types, or the halves of an SPI. */
    public int sourcePort;

    public int destinationPort;

    public final boolean hasPorts() {
        return protocol == IpProtocol.TCP || protocol == IpProtocol.UDP || protocol == IpProtocol.SCTP;
    }

    public final void copyEndpoints(Endpoints other) {
        ipVersion = other.ipVersion;
        protocol = other.protocol;
        sourceHigh = other.sourceHigh;
        sourceLow = other.sourceLow;
        destinationHigh = other.destinationHigh;
        destinationLow = other.destinationLow;
        sourcePort = other.sourcePort;
        destinationPort = other.destinationPort;
    }

    public final void swapEndpoints() {
        long high = sourceHigh;
        long low = sourceLow;
        int port = sourcePort;
        sourceHigh = destinationHigh;
        sourceLow = destinationLow;
        sourcePort = destinationPort;
        destinationHigh = high;
        destinationLow = low;
        destinationPort = port;
    }

    /** Whether both join the same two ends by the same protocol, whichever way round. */
    public final boolean joinsSameEnds(Endpoints other) {
        return protocol == other.protocol && ipVersion == other.ipVersion && (runsWith(other) || runsAgainst(other));
    }

    public final boolean hasSameSourceAddress(Endpoints other) {
        return sourceLow == other.sourceLow && sourceHigh == other.sourceHigh;
    }

    public final String sourceAddress() {
        return Addresses.format(ipVersion, sourceHigh, sourceLow);
    }

    public final String destinationAddress() {
        return Addresses.format(ipVersion, destinationHigh, destinationLow);
    }

    private boolean runsWith(Endpoints other) {
        return sourcePort == other.sourcePort
                && destinationPort == other.destinationPort
                && hasSameSourceAddress(other)
                && destinationLow == other.destinationLow
                && destinationHigh == other.destinationHigh;
    }

    private boolean runsAgainst(Endpoints other) {
        return sourcePort == other.destinationPort
                && destinationPort == other.sourcePort
                && sourceLow == other.destinationLow
                && destinationLow == other.sourceLow
                && sourceHigh == other.destinationHigh
                && destinationHigh == other.sourceHigh;
    }
}
