package dev.weir.engine.testkit;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.packet.IpProtocol;

/** Datagrams between two ports. */
public final class UdpExchange {
    private final Traffic traffic;
    private final Traffic.Host client;
    private final Traffic.Host server;

    UdpExchange(Traffic traffic, Traffic.Host client, Traffic.Host server) {
        this.traffic = traffic;
        this.client = client;
        this.server = server;
    }

    public UdpExchange toServer(String text) {
        return toServer(Bytes.ascii(text));
    }

    public UdpExchange toServer(byte[] payload) {
        return send(client, server, payload);
    }

    public UdpExchange toClient(String text) {
        return toClient(Bytes.ascii(text));
    }

    public UdpExchange toClient(byte[] payload) {
        return send(server, client, payload);
    }

    private UdpExchange send(Traffic.Host from, Traffic.Host to, byte[] payload) {
        traffic.addIp(from.address(), to.address(), IpProtocol.UDP, Frames.udp(from.port(), to.port(), payload));
        return this;
    }
}
