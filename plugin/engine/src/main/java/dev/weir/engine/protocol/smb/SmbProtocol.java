package dev.weir.engine.protocol.smb;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Declarations;
import dev.weir.engine.app.PairedTransaction;
import dev.weir.engine.app.Protocol;
import dev.weir.engine.app.ProtocolHandler;
import dev.weir.engine.app.Sides;
import dev.weir.engine.app.Transaction;
import dev.weir.engine.base.Counters;
import dev.weir.engine.base.Settings;
import dev.weir.engine.file.FileRows;
import dev.weir.engine.protocol.dcerpc.DcerpcRows;
import org.jspecify.annotations.Nullable;

/** The Server Message Block protocol. */
public final class SmbProtocol implements Protocol {
    @Override
    public String name() {
        return "smb";
    }

    @Override
    public boolean answersTo(String ruleProtocol) {
        return ruleProtocol.equals("smb") || ruleProtocol.equals("dcerpc");
    }

    @Override
    public void declare(Declarations rows) {
        DcerpcRows.declare(rows);
        FileRows.declare(rows);
        rows.field("smb.version", "1, or 2 for SMB 2 and 3", (tx, way, i) -> ((SmbTransaction) tx).header.version())
                .events(SmbEvent.names())
                .frames("smb.stream");
        for (Layer layer : Layer.values()) {
            rows.frames(layer.pdu, layer.header, layer.data);
        }
        rows.at(Sides.REQUEST, PairedTransaction.FINISHED)
                .buffer(
                        "smb.named_pipe",
                        "the pipe share that is connected to",
                        (tx, way, i, out) -> tree(tx, true, out))
                .buffer("smb.share", "the other share that is connected to", (tx, way, i, out) -> tree(tx, false, out))
                .buffer(
                        "smb.ntlmssp_user",
                        "the user of an NTLM log-on",
                        (tx, way, i, out) ->
                                detail(tx) instanceof SessionSetup setup && setup.hasNtlm && out.set(setup.user))
                .buffer(
                        "smb.ntlmssp_domain",
                        "the domain of an NTLM log-on",
                        (tx, way, i, out) ->
                                detail(tx) instanceof SessionSetup setup && setup.hasNtlm && out.set(setup.domain));
    }

    @Override
    public ProtocolHandler newHandler(Settings settings, Counters counters) {
        return new SmbHandler(settings, counters);
    }

    private static @Nullable Detail detail(Transaction transaction) {
        return ((SmbTransaction) transaction).detail;
    }

    private static boolean tree(Transaction transaction, boolean pipe, BufferView out) {
        return detail(transaction) instanceof Detail.Tree tree && tree.pipe == pipe && out.set(tree.name);
    }
}
