package dev.weir.capture;

import dev.weir.engine.base.Texts;
import dev.weir.engine.pipeline.FrameBatch;
import dev.weir.engine.pipeline.PacketSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** One capture: it picks the format, and puts the file's name and the place on whatever goes wrong. */
final class CaptureFile implements PacketSource {
    static final long UNKNOWN_SIZE = -1;

    private final String name;
    private final long size;
    private final Consumer<String> warnings;
    private final CountingStream raw;
    private final InputStream content;
    private final ReadWindow window;
    private final RecordFormat format;
    private long packets;
    private boolean finished;

    private CaptureFile(CountingStream raw, InputStream content, String name, long size, Consumer<String> warnings)
            throws IOException {
        this.name = name;
        this.size = size;
        this.warnings = warnings;
        this.raw = raw;
        this.content = content;
        byte[] header = content.readNBytes(PcapFormat.FILE_HEADER_BYTES);
        this.window = new ReadWindow(content, header, size == UNKNOWN_SIZE);
        this.format = recognise(header, window, this::warn);
    }

    static CaptureFile open(Path file, Consumer<String> warnings) throws IOException {
        long size = Files.isRegularFile(file) ? Files.size(file) : UNKNOWN_SIZE;
        return open(Files.newInputStream(file), file.toString(), size, warnings);
    }

    static CaptureFile open(InputStream stream, String name, long size, Consumer<String> warnings) throws IOException {
        CountingStream raw = new CountingStream(stream);
        InputStream content = raw;
        try {
            content = Decompression.open(raw);
            return new CaptureFile(raw, content, name, size, warnings);
        } catch (IOException e) {
            content.close();
            throw new IOException(name + ": " + Texts.cause(e), e);
        }
    }

    private static RecordFormat recognise(byte[] header, ReadWindow window, Consumer<String> warnings)
            throws IOException {
        if (header.length == 0) {
            throw new IOException("the file is empty");
        }
        boolean pcapng = PcapngFormat.recognises(header);
        if (!pcapng && !PcapFormat.recognises(header)) {
            throw new IOException("not a pcap or pcapng capture");
        }
        if (header.length < PcapFormat.FILE_HEADER_BYTES) {
            throw new IOException("the capture ends inside its header");
        }
        return pcapng ? new PcapngFormat(window, warnings) : new PcapFormat(window, header);
    }

    @Override
    public boolean fill(FrameBatch batch) throws IOException {
        if (finished) {
            return false;
        }
        batch.setFile(name);
        window.attach(batch);
        try {
            format.read(batch);
        } catch (IOException e) {
            giveUp(e, packets + batch.count());
            return false;
        }
        packets += batch.count();
        window.detach();
        if (window.hasEnded()) {
            finish();
        }
        return !finished;
    }

    /** Damage after good packets is most often a ragged end, which Suricata does not fail on either. */
    private void giveUp(IOException fault, long packetsRead) throws IOException {
        finished = true;
        String message = "byte " + window.offset() + ", after packet " + packetsRead + ": " + Texts.cause(fault);
        if (packetsRead == 0) {
            throw new IOException(name + ": " + message, fault);
        }
        warn(message + "; the rest of the file was not read");
    }

    private void finish() throws IOException {
        finished = true;
        if (window.isCutShort()) {
            warn("the capture is cut short after packet " + packets + "; every whole packet was read");
        }
        try {
            format.finish();
        } catch (IOException e) {
            throw new IOException(name + ": " + Texts.cause(e), e);
        }
    }

    private void warn(String message) {
        warnings.accept(name + ": " + message);
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public long position() {
        return raw.count();
    }

    @Override
    public void close() throws IOException {
        content.close();
    }
}
