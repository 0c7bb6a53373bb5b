package dev.weir.engine.session;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weir.engine.app.Recognition.Transport;
import dev.weir.engine.app.Recognition.Verdict;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.SettingException;
import dev.weir.engine.testkit.Dissection;
import dev.weir.engine.testkit.TcpConversation;
import dev.weir.engine.testkit.Traffic;
import java.util.List;
import org.junit.jupiter.api.Test;

class SessionsTest {
    private static final String NOISE = "nothing that anyone knows\n";

    private final LineProtocol red = LineProtocol.marked("red");
    private final LineProtocol blue = LineProtocol.marked("blue");
    private final LineProtocol probed = new LineProtocol(
            "probed",
            recognition -> recognition.probe(
                    Transport.TCP, (direction, data, from, to) -> data[from] == 'p' ? Verdict.YES : Verdict.NO, 7));
    private final Dissection dissection = new Dissection().with(red, blue, probed);
    private final Traffic traffic = new Traffic();

    private TcpConversation connect() {
        return traffic.tcp(9).handshake();
    }

    private String protocol() {
        return dissection.run(traffic).session().protocolName();
    }

    @Test
    void aMarkerIsFoundOnAnyPortHoweverItIsCut() {
        connect().segmentSize(1).toServer("red? one\n").toClient("red! two\n");
        assertEquals("red", protocol());
        assertEquals(List.of("red? one", "red! two"), red.lines);
        assertEquals(List.of(), dissection.packetEvents);
    }

    @Test
    void aProbeKeepsToItsPorts() {
        connect().toServer("probe me\n").toClient(NOISE);
        assertEquals(Session.FAILED, protocol());
    }

    @Test
    void settingsMoveAProbeToOtherPorts() {
        connect().toServer("probe me\n");
        dissection.set("app-layer.protocols.probed.tcp.detection-ports.dp", "[1:20, !8]");
        assertEquals("probed", protocol());
    }

    @Test
    void aBadListOfPortsIsRefusedByName() {
        dissection.set("app-layer.protocols.probed.detection-ports.dp", "9, 70000");
        assertTrue(
                assertThrows(SettingException.class, this::protocol).toString().contains("detection-ports.dp"));
    }

    @Test
    void aDisabledProtocolIsNotRecognised() {
        connect().toServer("red? one\n").toClient("red! two\n");
        dissection.set("app-layer.protocols.red.enabled", "no");
        assertEquals(Session.FAILED, protocol());
    }

    @Test
    void detectionOnlyNamesTheProtocolButParsesNothing() {
        connect().toServer("red? one\n");
        dissection.set("app-layer.protocols.red.enabled", "detection-only");
        assertEquals("red", protocol());
        assertEquals(List.of(), red.lines);
    }

    @Test
    void anUnrecognisedRequestIsParsedFirstOnceTheResponseIsRecognised() {
        connect().toServer(NOISE).toClient("red! two\n");
        assertEquals("red", protocol());
        assertEquals(List.of(NOISE.strip(), "red! two"), red.lines);
        assertEquals(List.of(RecognitionEvents.ONE_DIRECTION), dissection.packetEvents);
    }

    @Test
    void theFirstParserKeepsAFlowWhoseDirectionsDisagree() {
        connect().toServer("red? one\n").toClient("blue! two\n");
        assertEquals("red", protocol());
        assertEquals("blue", dissection.session().protocolName(TO_CLIENT));
        assertEquals(List.of(RecognitionEvents.MISMATCH), dissection.packetEvents);
    }

    @Test
    void aFlowInWhichTheWrongSideSpeaksFirstIsNotParsed() {
        connect().toClient("red! two\n").toServer("red? one\n");
        assertEquals(Session.FAILED, protocol());
        assertEquals(List.of(RecognitionEvents.WRONG_DIRECTION), dissection.packetEvents);
    }

    @Test
    void recognitionStopsWaitingForASilentSide() {
        connect().segmentSize(1400).toServer(NOISE.repeat(4000));
        assertEquals(Session.FAILED, protocol());
        assertEquals(List.of(RecognitionEvents.SKIPPED), dissection.packetEvents);
    }

    @Test
    void aFlowPickedUpAtAReplyIsTurnedRound() {
        traffic.tcp(9).toClient("blue! two\n").toServer("blue? one\n");
        dissection.set("stream.midstream", "yes");
        assertEquals("blue", protocol());
        assertEquals(9, dissection.flow().destinationPort);
    }

    @Test
    void aFlowPickedUpAtAKeepAliveIsStillRecognised() {
        traffic.tcp(9).ack(TO_SERVER).ack(TO_CLIENT).lose(TO_SERVER, 1).toServer("red? one\n");
        dissection.set("stream.midstream", "yes");
        assertEquals("red", protocol());
    }

    @Test
    void aSwitchHandsTheRestToTheNextProtocol() {
        connect().toServer("red? one\n").toClient("red! switch\n").toServer("blue? three\n");
        assertEquals("blue", protocol());
        assertEquals("red", dissection.session().originalName());
        assertEquals(0, dissection.transaction(0).id());
        assertEquals(List.of("blue? three"), blue.lines);
        assertEquals(List.of(), dissection.packetEvents);
    }

    @Test
    void aSwitchToAnotherProtocolThanPromisedIsAnEvent() {
        connect().toServer("red? one\n").toClient("red! switch\n").toServer("red? three\n");
        assertEquals("red", protocol());
        assertEquals("blue", dissection.session().expectedName());
        assertEquals(List.of(RecognitionEvents.UNEXPECTED), dissection.packetEvents);
    }

    @Test
    void aParsersFaultIsCountedAndEndsOnlyItsFlow() {
        connect().toServer("red? one\n").toServer("crash\n").toServer("lost\n");
        connect().toServer("red? other\n");
        assertEquals("red", protocol());
        assertEquals(List.of("red? one", "red? other"), red.lines);
        assertEquals(1, dissection.count("app_layer.error.internal"));
        assertTrue(dissection.session().hasEnded(TO_CLIENT));
    }

    @Test
    void aGapEndsAParserThatCannotSkipIt() {
        connect().toServer("red? one\n").lose(TO_SERVER, 5).toServer("lost\n");
        assertEquals("red", protocol());
        assertEquals(List.of("red? one"), red.lines);
        assertTrue(dissection.session().hasEnded(TO_SERVER));
    }

    @Test
    void theOldestTransactionsGoWhenTooManyAreOpen() {
        connect().toServer("red?\n".repeat(9));
        dissection.set("app-layer.max-open-tx", "8").run(traffic);
        assertEquals(2, dissection.count("app_layer.tx_dropped"));
        assertEquals(2, dissection.transaction(0).id());
    }

    @Test
    void aTransactionStaysUntilItIsBothInspectedAndLogged() {
        connect().toServer("red?\nred?\n");
        Session session = dissection.run(traffic).session();
        Transaction second = session.transaction(1);
        session.transaction(0).markLogged();
        second.markLogged();
        second.endInspection(TO_SERVER);
        second.endInspection(TO_CLIENT);
        session.releaseFinished();
        assertEquals(1, session.transactionCount());
        assertEquals(0, session.transaction(0).id());
        assertTrue(session.takeUpdate(TO_SERVER));
        assertFalse(session.takeUpdate(TO_SERVER));
    }

    @Test
    void wantedFramesWaitForAPacketOfTheirDirection() {
        connect().toServer("red? one\ntwo\n").ack(TO_SERVER);
        dissection.wanting("line").run(traffic);
        assertEquals(
                List.of(0L, 9L),
                dissection.frames.stream().map(Frame::streamOffset).toList());
    }
}
