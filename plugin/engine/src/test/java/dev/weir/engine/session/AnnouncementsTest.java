package dev.weir.engine.session;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.flow.FlowTable;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.testkit.Traffic;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A worker that is ahead announces at once, so the table must show each claimant only what came before it. */
class AnnouncementsTest {
    private static final int PORT = 2048;
    private static final long MINUTE = 60_000_000;

    private final Announcements table = new Announcements(Catalog.standard().protocols(), new Counters());
    private final Flow flow = flowTo(PORT);

    private record At(long item, long rank) implements Turn {
        @Override
        public void awaitTurn() {}

        @Override
        public void awaitItem(long earlier, long workers) {}
    }

    @Test
    void aClaimTakesTheLastAnnouncementBeforeItAndLeavesLaterOnes() {
        announce(PORT, "third", 30, 0);
        announce(PORT, "first", 10, 0);
        announce(PORT, "second", 20, 0);

        assertNull(claim(5));
        assertEquals("second", claim(25));
        assertNull(claim(26));
        assertEquals("third", claim(31));
    }

    @Test
    void aWorkerThatIsAheadInTimeExpiresNothingThatAnotherHasYetToClaim() {
        announce(PORT, "wanted", 10, 0);
        announce(PORT + 1, "much later", 5000, MINUTE);
        assertEquals("wanted", claim(11));
    }

    @Test
    void onlyPacketsAfterACommandWaitAndOnlyForItsFlowOnAnotherWorker() {
        Traffic traffic = new Traffic();
        traffic.tcp(PORT).toServer("before");
        traffic.tcp(21).toServer("PASV\r\n");
        int control = traffic.frames().size();
        traffic.tcp(PORT + 1).toServer("on the same worker");
        traffic.tcp(PORT + 2).toServer("on another");
        List<Packet> packets = traffic.packets();
        for (int item = 0; item < packets.size(); item++) {
            Packet packet = packets.get(item);
            table.announcers().foresee(packet, isOn(packet, PORT + 2) ? 0 : 3, item);
        }
        Packet last = packets.get(packets.size() - 1);
        assertEquals(Packet.ABSENT, packets.get(0).lastAnnouncer);
        assertEquals(Packet.ABSENT, packets.get(control).lastAnnouncer);
        assertEquals(control - 1, last.lastAnnouncer);
        assertEquals(1 << 3, last.announcingWorkers);
    }

    private static boolean isOn(Packet packet, int port) {
        return packet.sourcePort == port || packet.destinationPort == port;
    }

    private void announce(int port, String note, long item, long micros) {
        table.add(flow, port, new Announcements.Announcement("ftp-data", note, 0, micros, item, 0));
    }

    private Object claim(long item) {
        Announcements.Announcement found = table.claim(flow, 0, new At(item, 0));
        return found == null ? null : found.note();
    }

    private static Flow flowTo(int port) {
        Traffic traffic = new Traffic();
        traffic.tcp(port).handshake();
        return new FlowTable(Settings.DEFAULTS, new Counters(), 1, ended -> {})
                .lookUp(traffic.packets().get(0));
    }
}
