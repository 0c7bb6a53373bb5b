package dev.weir.fuzz;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A protocol that takes every flow of its transports. Its own port probes are run too, but not believed. */
record Insistent(Protocol protocol) implements Protocol {
    @Override
    public String name() {
        return protocol.name();
    }

    @Override
    public String streamFrame() {
        return protocol.streamFrame();
    }

    @Override
    public void declare(Declarations rows) {
        protocol.declare(rows);
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        ProtocolHandler handler = protocol.newHandler(settings, counters);
        return new ProtocolHandler() {
            @Override
            public void describe(Recognition recognition) {
                insist(handler, recognition);
            }

            @Override
            public Parser newParser(ParserContext context) {
                return handler.newParser(context);
            }
        };
    }

    private static void insist(ProtocolHandler handler, Recognition recognition) {
        Set<Recognition.Transport> transports = EnumSet.noneOf(Recognition.Transport.class);
        List<Recognition.Probe> probes = new ArrayList<>();
        Class<?>[] types = {Recognition.class};
        handler.describe((Recognition) Proxy.newProxyInstance(types[0].getClassLoader(), types, (self, call, given) -> {
            for (Object argument : Objects.requireNonNullElse(given, new Object[0])) {
                if (argument instanceof Recognition.Transport transport) {
                    transports.add(transport);
                } else if (argument instanceof Recognition.Probe probe
                        && !call.getName().equals("marker")) {
                    probes.add(probe);
                }
            }
            return null;
        }));
        for (Recognition.Transport transport : transports) {
            recognition.probe(transport, (direction, data, from, to) -> {
                probes.forEach(probe -> probe.judge(direction, data, from, to));
                return Recognition.Verdict.YES;
            });
        }
    }
}
