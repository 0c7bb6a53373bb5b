package dev.weir.capture.live;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.pcap4j.core.BpfProgram;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.Pcaps;
import org.pcap4j.packet.namednumber.DataLinkType;

/** The frames of another source that pass a BPF filter. The filter is compiled for each link type that turns up. */
public final class FilteredSource implements PacketSource {
    private static final int LINKTYPE_RAW = 101;

    private final PacketSource source;
    private final String expression;
    private final Map<Integer, BpfProgram> programs = new HashMap<>();
    private final Memory frame = new Memory(Libpcap.MAX_SNAP_LENGTH);
    private final boolean[] passed = new boolean[FrameBatch.MAX_FRAMES];
    private Pointer instructions = frame;
    private int linkType = -1;

    private FilteredSource(PacketSource source, String expression) {
        this.source = source;
        this.expression = expression;
    }

    /** With an empty expression, this is the source itself. Closing the result closes the source, as does failing. */
    public static PacketSource of(PacketSource source, String expression) throws IOException {
        if (expression.isEmpty()) {
            return source;
        }
        try {
            Libpcap.load();
        } catch (IOException e) {
            source.close();
            throw e;
        }
        return new FilteredSource(source, expression);
    }

    @Override
    public boolean fill(FrameBatch batch) throws IOException {
        try {
            return source.fill(batch);
        } finally {
            filter(batch);
        }
    }

    @Override
    public long size() {
        return source.size();
    }

    @Override
    public long position() {
        return source.position();
    }

    @Override
    public void close() throws IOException {
        programs.values().forEach(BpfProgram::free);
        source.close();
    }

    private void filter(FrameBatch batch) throws IOException {
        Arrays.fill(passed, false);
        try {
            for (int i = 0; i < batch.count(); i++) {
                if (batch.linkType(i) != linkType) {
                    choose(batch.linkType(i));
                }
                int length = Math.min(batch.length(i), Libpcap.MAX_SNAP_LENGTH);
                frame.write(0, batch.data(), batch.offset(i), length);
                passed[i] = Libpcap.filter(instructions, frame, batch.wireLength(i), length) != 0;
            }
        } finally {
            batch.retain(passed);
        }
    }

    private void choose(int type) throws IOException {
        BpfProgram program = programs.get(type);
        if (program == null) {
            program = compile(type);
            programs.put(type, program);
        }
        instructions = Libpcap.instructionsOf(program);
        linkType = type;
    }

    private BpfProgram compile(int type) throws IOException {
        // Of the link types that Weir decodes, only this one has another number in libpcap's calls than in files.
        DataLinkType link = type == LINKTYPE_RAW ? DataLinkType.RAW : DataLinkType.getInstance(type);
        try (PcapHandle handle = Pcaps.openDead(link, Libpcap.MAX_SNAP_LENGTH)) {
            return handle.compileFilter(
                    expression, BpfProgram.BpfCompileMode.OPTIMIZE, PcapHandle.PCAP_NETMASK_UNKNOWN);
        } catch (PcapNativeException | NotOpenException e) {
            throw new IOException("BPF filter '" + expression + "': " + e.getMessage(), e);
        }
    }
}
