package dev.weir.ids.suricata;

import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.ByteString;
import dev.weir.model.Condition;
import dev.weir.model.Header;
import dev.weir.model.Inspection;
import dev.weir.model.NumberTest;
import dev.weir.model.Operand;
import dev.weir.model.Side;
import dev.weir.model.Step;
import dev.weir.model.Transform;
import java.util.List;
import java.util.Locale;

/** Refuses, as Suricata does, the rules whose options are each sound but cannot hold together. */
final class Validation {
    private static final int MD5_IN_HEX = 32;
    private static final int SHA1_WITH_COLONS = 59;

    private Validation() {}

    static void check(RuleDraft rule) throws SyntaxException {
        checkDirections(rule);
        checkLayers(rule);
        for (InspectionDraft inspection : rule.inspections.all()) {
            checkPresence(inspection);
            long room = room(inspection, rule.conditions);
            for (PendingStep step : inspection.steps) {
                if (step instanceof ContentDraft content) {
                    checkFit(content, room);
                    checkTransforms(content, inspection.transforms);
                    checkForm(content, inspection);
                }
            }
            if (inspection.buffer.equals("http.header.raw") && !hasDirection(rule)) {
                throw inspection.place.error("the raw headers need flow:to_server or flow:to_client");
            }
        }
    }

    private static boolean hasDirection(RuleDraft rule) {
        return rule.flow.side() != Side.EITHER || rule.needs.request != null || rule.needs.response != null;
    }

    private static void checkDirections(RuleDraft rule) throws SyntaxException {
        Span request = rule.needs.request;
        Span response = rule.needs.response;
        Side side = rule.flow.side();
        if (rule.header.orientation == Header.Orientation.TRANSACTION) {
            if (request == null || response == null || side != Side.EITHER) {
                throw rule.header.arrow.error(
                        "a rule with => must inspect both directions, and have no flow direction");
            }
        } else if (request != null && response != null) {
            throw response.error(response.quoted() + " is in the response but " + request.quoted()
                    + " is in the request; a rule for both needs the arrow =>");
        } else if (request != null && side == Side.TO_CLIENT) {
            throw request.error(
                    request.quoted() + " is only in traffic to the server, but the flow option says to_client");
        } else if (response != null && side == Side.TO_SERVER) {
            throw response.error(
                    response.quoted() + " is only in traffic to the client, but the flow option says to_server");
        }
    }

    private static void checkLayers(RuleDraft rule) throws SyntaxException {
        Span packet = rule.needs.packet;
        if (packet != null && (rule.streamOnly || rule.header.stream)) {
            throw packet.error(packet.quoted() + " is about one packet, but the rule asks for the stream");
        }
        if (packet != null && rule.needs.transaction != null) {
            throw packet.error(packet.quoted() + " is about one packet, but " + rule.needs.transaction.quoted()
                    + " is about a protocol's messages");
        }
        List<InspectionDraft> all = rule.inspections.all();
        for (InspectionDraft inspection : all) {
            if (inspection.kind != all.get(0).kind) {
                throw inspection.place.error("a rule cannot inspect both a frame and the payload or another buffer");
            }
        }
    }

    private static void checkPresence(InspectionDraft inspection) throws SyntaxException {
        if (inspection.presence == Inspection.Presence.ABSENT && !inspection.steps.isEmpty()) {
            throw inspection.place.error("a buffer that must be absent cannot be inspected; use absent:or_else");
        }
        if (inspection.presence == Inspection.Presence.ABSENT_OR_ELSE && inspection.steps.isEmpty()) {
            throw inspection.place.error("absent:or_else needs something after it to test");
        }
    }

    /** The greatest length that bsize, urilen or dsize leave a buffer. */
    private static long room(InspectionDraft inspection, List<Condition> conditions) {
        long room = Long.MAX_VALUE;
        for (PendingStep step : inspection.steps) {
            if (step instanceof PendingStep.Ready ready && ready.build() instanceof Step.Length length) {
                room = Math.min(room, greatest(length.test()));
            }
        }
        for (Condition condition : conditions) {
            if (inspection.isPayload()
                    && condition instanceof Condition.Field field
                    && field.name().equals("dsize")) {
                room = Math.min(room, greatest(field.test()));
            }
        }
        return room;
    }

    private static long greatest(NumberTest test) {
        return test instanceof NumberTest.Range range && range.high() >= 0 ? range.high() : Long.MAX_VALUE;
    }

    private static void checkFit(ContentDraft content, long room) throws SyntaxException {
        long needed = content.bytes.length() + (content.offset instanceof Operand.Constant offset ? offset.value() : 0);
        if (!content.negated && needed > room) {
            throw content.place.error("this content needs " + needed + " bytes, but the rule allows at most " + room);
        }
    }

    private static void checkTransforms(ContentDraft content, List<Transform> transforms) throws SyntaxException {
        Transform last = transforms.isEmpty() ? null : transforms.get(transforms.size() - 1);
        if (last instanceof Transform.Plain plain && isRemovedBy(plain, content)) {
            throw content.place.error(
                    "this content has bytes that " + plain.name().toLowerCase(Locale.ROOT) + " removes");
        }
    }

    private static boolean isRemovedBy(Transform.Plain transform, ContentDraft content) {
        return switch (transform) {
            case TO_LOWERCASE -> content.hasByteIn('A', 'Z');
            case TO_UPPERCASE -> content.hasByteIn('a', 'z');
            case STRIP_WHITESPACE -> content.hasByteIn(' ', ' ') || content.hasByteIn('\t', '\r');
            default -> false;
        };
    }

    /** Some buffers always have one form, which a content must share. */
    private static void checkForm(ContentDraft content, InspectionDraft inspection) throws SyntaxException {
        if (!inspection.transforms.isEmpty() && inspection.transforms.get(0) != Transform.Plain.DOTPREFIX) {
            return;
        }
        ByteString bytes = content.bytes;
        String flaw =
                switch (inspection.buffer) {
                    case "http.host" ->
                        content.caseless || content.hasByteIn('A', 'Z')
                                ? "is in lower case: write the content so, without nocase, or use http.host.raw"
                                : "";
                    case "http.method" ->
                        isSpace(bytes.at(0)) || isSpace(bytes.at(bytes.length() - 1)) ? "has no space at its ends" : "";
                    case "ja3.hash", "ja3s.hash", "ssh.hassh", "ssh.hassh.server" ->
                        bytes.length() == MD5_IN_HEX ? "" : "is 32 hex digits, and so must the content be";
                    case "tls.cert_fingerprint" ->
                        bytes.length() == SHA1_WITH_COLONS
                                ? ""
                                : "is 20 hex pairs with colons, and so must the content be";
                    default -> "";
                };
        if (!flaw.isEmpty()) {
            throw content.place.error(inspection.buffer + " " + flaw);
        }
    }

    private static boolean isSpace(int c) {
        return c == ' ' || c == '\t';
    }
}
