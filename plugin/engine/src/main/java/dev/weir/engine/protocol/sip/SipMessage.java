package dev.weir.engine.protocol.sip;

import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.app.Parts;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Direction;
import dev.weir.engine.base.Lines;

/** One request or response. */
final class SipMessage extends PlainTransaction {
    private final boolean request;
    private final byte[] data;
    private final int headersEnd;
    private final int bodyStart;
    private boolean split;

    SipMessage(Direction direction, byte[] data, int headersEnd, int bodyStart) {
        super(direction);
        this.request = direction == TO_SERVER;
        this.data = data;
        this.headersEnd = headersEnd;
        this.bodyStart = bodyStart;
    }

    @Override
    public Parts parts() {
        Parts parts = super.parts();
        if (!split && data.length > 0) {
            split = true;
            int headers = Lines.next(data, 0, headersEnd);
            splitFirstLine(parts, Lines.textEnd(data, 0, headers));
            splitHeaders(parts, headers);
            if (bodyStart < data.length) {
                parts.add(SipPart.BODY, data, bodyStart, data.length);
                new SdpReader(data, bodyStart, parts).read();
            }
        }
        return parts;
    }

    private void splitFirstLine(Parts parts, int end) {
        int first = Lines.wordEnd(data, 0, end);
        int second = Lines.wordEnd(data, first + 1, end);
        parts.add(request ? SipPart.METHOD : SipPart.VERSION, data, 0, first);
        parts.add(request ? SipPart.URI : SipPart.CODE, data, first + 1, second);
        parts.add(request ? SipPart.VERSION : SipPart.REASON, data, second + 1, end);
        parts.add(request ? SipPart.REQUEST_LINE : SipPart.RESPONSE_LINE, data, 0, end);
    }

    private void splitHeaders(Parts parts, int from) {
        parts.add(SipPart.HEADERS, data, from, headersEnd);
        HeaderWalk header = new HeaderWalk();
        for (int at = from; at < headersEnd; ) {
            at = header.read(data, at, headersEnd);
            SipPart part = SipPart.ofHeader(data, header.nameFrom, header.nameTo);
            if (part != null) {
                parts.add(part, data, header.valueFrom, header.valueTo);
            }
        }
    }

    @Override
    public void describe(RecordWriter record) {
        Parts parts = parts();
        record.beginObject("sip");
        parts.write(record, "method", SipPart.METHOD);
        parts.write(record, "uri", SipPart.URI);
        parts.write(record, "version", SipPart.VERSION);
        parts.write(record, "code", SipPart.CODE);
        parts.write(record, "reason", SipPart.REASON);
        SdpRecord.write(parts, record);
        parts.write(record, "request_line", SipPart.REQUEST_LINE);
        parts.write(record, "response_line", SipPart.RESPONSE_LINE);
        record.endObject();
    }
}
