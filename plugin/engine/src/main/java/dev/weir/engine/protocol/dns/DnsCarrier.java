package dev.weir.engine.protocol.dns;

import dev.weir.engine.base.Direction;
import org.jspecify.annotations.Nullable;

/** A transaction that carries DNS messages, over whatever protocol, so that {@link DnsRows} can read it. */
public interface DnsCarrier {
    @Nullable
    DnsMessage dnsMessage(Direction direction);
}
