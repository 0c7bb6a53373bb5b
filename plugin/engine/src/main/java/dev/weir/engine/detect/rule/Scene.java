package dev.weir.engine.detect.rule;

import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.content.Surroundings;
import dev.weir.engine.detect.content.Workspace;
import dev.weir.engine.detect.intel.AddressLookUps;
import dev.weir.engine.detect.intel.Intelligence;
import dev.weir.engine.detect.intel.SetLookUps;
import dev.weir.engine.detect.state.FlowMemory;
import dev.weir.engine.detect.state.FlowVariables;
import dev.weir.engine.detect.state.SharedState;
import dev.weir.engine.flow.Flow;
import dev.weir.engine.packet.Packet;
import dev.weir.engine.session.Session;
import dev.weir.engine.session.Turn;
import dev.weir.engine.stream.TcpStream;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one worker is inspecting at this moment, and the scratch space that it does so with. */
public final class Scene implements Surroundings {
    /** A regex's group, and where its rule wants it kept. */
    public record Captured(Step.Capture where, byte[] value) {}

    public Packet packet = new Packet();
    public @Nullable Flow flow;
    public @Nullable FlowMemory memory;
    public @Nullable Session session;
    /** The stream of the packet's direction, on TCP. */
    public @Nullable TcpStream stream;
    /** Whether a chunk of that stream is to be inspected with this packet. */
    public boolean streamDue;

    public Direction direction = Direction.TO_SERVER;
    public List<String> packetEvents = List.of();
    public @Nullable Transaction transaction;
    /** The transaction's progress in this direction; {@link Integer#MAX_VALUE} once it is complete. */
    public int progress;
    /** Names the rule set in force, for memories that hold its rule numbers. */
    public Object rules = this;
    /** Whether the rule that just matched did so on reassembled data. */
    public boolean matchedStream;

    /** Null unless the run is being explained. */
    public @Nullable Observer observer;

    public final List<Captured> captured = new ArrayList<>();
    public final Map<String, byte[]> packetTexts = new LinkedHashMap<>();
    public final Buffers buffers;
    public final Seams seams = new Seams(this);

    public final Workspace work;
    final PayloadInspector payload = new PayloadInspector(this);
    AddressLookUps addresses;

    final SharedState shared;
    final Turn turn;

    private final Counters counters;
    private SetLookUps sets;

    public Scene(Intelligence data, SharedState shared, Turn turn, Counters counters) {
        this.shared = shared;
        this.turn = turn;
        this.work = new Workspace(this, counters);
        this.buffers = new Buffers(work);
        this.counters = counters;
        consult(data);
    }

    /** Has look-ups go to the data of another rule set. */
    public void consult(Intelligence data) {
        sets = new SetLookUps(data, turn, counters);
        addresses = new AddressLookUps(data, counters);
    }

    @Override
    public SetLookUps sets() {
        return sets;
    }

    /** The state that crosses flows, once every earlier packet has had its turn with it. */
    public SharedState sharedInTurn() {
        turn.awaitTurn();
        return shared;
    }

    public boolean hasPacketPayload() {
        return !packet.noPayloadInspection && packet.payloadLength() > 0;
    }

    @Nullable
    FlowVariables flowVariables() {
        return memory == null ? null : memory.variables();
    }

    @Override
    public boolean isDceLittleEndian() {
        return transaction == null || transaction.isLittleEndian();
    }

    @Override
    public long senderV4() {
        return packet.ipVersion == 4 ? packet.sourceLow : -1;
    }

    @Override
    public void capture(Step.Capture where, byte[] value) {
        captured.removeIf(earlier -> earlier.where().equals(where));
        captured.add(new Captured(where, value));
    }
}
