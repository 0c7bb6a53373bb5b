package dev.weir.engine.protocol.sip;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.Parser;
import dev.weir.engine.app.ParserContext;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Recognition;
import dev.weir.engine.app.Recognition.Marker;
import dev.weir.engine.app.Recognition.Probe;
import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Lines;
import dev.weir.engine.base.Settings;
import java.util.List;

/** The Session Initiation Protocol (RFC 3261). */
public final class SipProtocol implements Protocol, ProtocolHandler, Probe {
    private static final String METHODS = "REGISTER INVITE ACK BYE CANCEL REFER PRACK PUBLISH MESSAGE";
    /** Other protocols have these too, so the version at the end of the line decides. */
    private static final String SHARED_METHODS = "OPTIONS UPDATE SUBSCRIBE NOTIFY INFO";

    private static final int LONGEST_FIRST_LINE = 4096;

    @Override
    public String name() {
        return "sip";
    }

    @Override
    public void declare(Declarations rows) {
        SipPart.declare(rows);
        SdpPart.declare(rows);
        rows.events(List.of(SipParser.INVALID, SipParser.INCOMPLETE, SipParser.LONG_HEADERS))
                .frames(streamFrame(), SipParser.PDU_FRAME);
        for (SipParser.Frames frames : List.of(SipParser.REQUEST, SipParser.RESPONSE)) {
            rows.frames(frames.line(), frames.headers(), frames.body());
        }
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return this;
    }

    @Override
    public void describe(Recognition recognition) {
        for (Transport transport : Transport.values()) {
            for (String method : METHODS.split(" ", -1)) {
                recognition.marker(transport, TO_SERVER, Marker.prefix(method));
            }
            for (String method : SHARED_METHODS.split(" ", -1)) {
                recognition.marker(transport, TO_SERVER, Marker.prefix(method), this);
            }
            recognition.marker(transport, TO_CLIENT, new Marker("SIP/2.0", false, 0, 8));
        }
    }

    @Override
    public Verdict judge(Direction direction, byte[] data, int from, int to) {
        int next = Lines.next(data, from, Math.min(to, from + LONGEST_FIRST_LINE));
        if (next < 0) {
            return to - from < LONGEST_FIRST_LINE ? Verdict.NEED_MORE : Verdict.NO;
        }
        return SipParser.isFirstLine(direction, data, from, Lines.textEnd(data, from, next)) ? Verdict.YES : Verdict.NO;
    }

    @Override
    public Parser newParser(ParserContext context) {
        return new SipParser(context);
    }
}
