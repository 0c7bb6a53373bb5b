package dev.weir.engine.protocol.smb;

import static dev.weir.engine.base.Direction.TO_CLIENT;
import static dev.weir.engine.base.Direction.TO_SERVER;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.base.RecentMap;
import dev.weir.engine.protocol.dcerpc.BoundInterfaces;
import dev.weir.engine.protocol.dcerpc.Call;
import dev.weir.engine.protocol.dcerpc.Pdu;
import java.util.Objects;

/** Reads the DCE/RPC calls on a connection's named pipes. */
final class Pipes {
    private static final int MAX_PDU = 0xFFFF;

    private final SmbConnection connection;
    private final int stubCap;
    private final RecentMap<SmbKey, BoundInterfaces> bindings;
    private final RecentMap<SmbKey, SmbTransaction> calls;
    private final RecentMap<SmbKey, byte[]> unfinishedReads;

    Pipes(SmbConnection connection, SmbHandler handler) {
        this.connection = connection;
        stubCap = handler.stubCap;
        bindings = new RecentMap<>(handler.maxHandles, handler.evictions);
        calls = new RecentMap<>(handler.maxTransactions, handler.evictions);
        unfinishedReads = new RecentMap<>(handler.maxFragments, handler.evictions);
    }

    static boolean looksLikeRpc(FieldCursor in) {
        Pdu pdu = Pdu.read(in.data, in.at(), in.to);
        return pdu != null && pdu.type() <= Pdu.LAST_TYPE;
    }

    void write(SmbHeader header, SmbKey handle, FieldCursor in) {
        Pdu pdu = Pdu.read(in.data, in.at(), in.to);
        if (pdu == null) {
            return;
        }
        SmbKey key = new SmbKey(header.session(), pdu.callId());
        boolean request = pdu.type() == Pdu.REQUEST;
        SmbTransaction transaction = request && !pdu.isFirstFragment() ? calls.get(key) : null;
        if (transaction == null) {
            transaction = connection.open(header, new Detail.Rpc(new Call(interfacesOf(handle), pdu.callId())));
            connection.keep(calls, key, transaction);
        }
        if (!Objects.requireNonNull(transaction.call()).addRequest(pdu, stubCap) || pdu.type() > Pdu.LAST_TYPE) {
            transaction.raise(SmbEvent.MALFORMED_DATA);
        }
        transaction.touch(TO_SERVER);
        if (!request || pdu.isLastFragment()) {
            transaction.finish(TO_SERVER);
        }
    }

    /** A PDU that did not fit the client's buffer comes in several reads. */
    void read(SmbHeader header, FieldCursor in) {
        SmbKey pipe = SmbKey.ofTree(header);
        byte[] start = unfinishedReads.remove(pipe);
        FieldCursor whole = in;
        if (start != null) {
            ByteBuilder joined = new ByteBuilder();
            joined.append(start);
            joined.append(in.data, in.at(), in.to);
            whole = new FieldCursor(joined.data(), 0, Math.min(joined.length(), MAX_PDU));
        }
        if (header.status() == SmbCodes.BUFFER_OVERFLOW) {
            unfinishedReads.put(pipe, whole.rest());
            return;
        }
        Pdu pdu = Pdu.read(whole.data, whole.at(), whole.to);
        if (pdu != null) {
            answer(header, pdu);
        }
    }

    private BoundInterfaces interfacesOf(SmbKey handle) {
        BoundInterfaces interfaces = bindings.get(handle);
        if (interfaces == null) {
            interfaces = new BoundInterfaces();
            bindings.put(handle, interfaces);
        }
        return interfaces;
    }

    private void answer(SmbHeader header, Pdu pdu) {
        SmbKey key = new SmbKey(header.session(), pdu.callId());
        SmbTransaction transaction = calls.get(key);
        if (transaction == null) {
            return;
        }
        transaction.response = header;
        if (!Objects.requireNonNull(transaction.call()).addResponse(pdu, stubCap, true) || pdu.type() > Pdu.LAST_TYPE) {
            transaction.raise(SmbEvent.MALFORMED_DATA);
        }
        transaction.touch(TO_CLIENT);
        if (pdu.type() != Pdu.RESPONSE || pdu.isLastFragment()) {
            transaction.finish(TO_CLIENT);
            calls.remove(key);
        }
    }
}
