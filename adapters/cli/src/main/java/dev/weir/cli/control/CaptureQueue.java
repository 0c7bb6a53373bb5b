package dev.weir.cli.control;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The capture files that clients have handed in, and the commands about them. One thread takes the jobs. */
public final class CaptureQueue {
    private static final int MAX_JOBS = 100_000;

    private final Runnable interruptJob;
    private final Deque<Job> waiting = new ArrayDeque<>();
    private @Nullable Job current;
    private long lastProcessedMillis;
    private boolean closed;

    /** A capture file or folder, and the folder for its logs. */
    public record Job(Path capture, Path folder, boolean deleteWhenDone) {}

    public CaptureQueue(Runnable interruptJob) {
        this.interruptJob = interruptJob;
    }

    public CommandTable addTo(CommandTable commands) {
        return commands.add("pcap-file", this::add)
                .add("pcap-file-number", arguments -> IntNode.valueOf(size()))
                .add("pcap-file-list", arguments -> CommandTable.listing("files", names()))
                .add("pcap-current", arguments -> currentName())
                .add("pcap-last-processed", arguments -> lastProcessed())
                .addAction("pcap-interrupt", "Interrupted", this::interrupt);
    }

    /** Marks the last job done and waits for another. Null once the queue is closed. */
    public synchronized @Nullable Job next() {
        if (current != null) {
            lastProcessedMillis = System.currentTimeMillis();
            current = null;
        }
        try {
            while (waiting.isEmpty() && !closed) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            closed = true;
        }
        current = closed ? null : waiting.poll();
        return current;
    }

    public synchronized void close() {
        closed = true;
        notifyAll();
    }

    private JsonNode add(JsonNode arguments) {
        Path capture = path(arguments, "filename");
        Path folder = path(arguments, "output-dir");
        boolean delete = arguments.path("delete-when-done").asBoolean();
        if (!Files.isRegularFile(capture) && !Files.isDirectory(capture)) {
            throw new Refusal("filename does not exist, or is not a file or folder");
        } else if (!Files.isDirectory(folder)) {
            throw new Refusal("output-dir does not exist");
        } else if (arguments.path("continuous").asBoolean()
                || arguments.path("tenant").asLong() != 0) {
            throw new Refusal("continuous and tenant are not supported");
        } else if (delete && Files.isDirectory(capture)) {
            throw new Refusal("delete-when-done is supported for files only");
        }
        enqueue(new Job(capture, folder, delete));
        return TextNode.valueOf("Successfully added file to list");
    }

    private synchronized void enqueue(Job job) {
        if (closed || waiting.size() >= MAX_JOBS) {
            throw new Refusal(closed ? "the engine is stopping" : "the queue is full");
        }
        waiting.add(job);
        notifyAll();
    }

    private void interrupt() {
        synchronized (this) {
            waiting.clear();
        }
        interruptJob.run();
    }

    private synchronized int size() {
        return waiting.size();
    }

    private synchronized List<String> names() {
        return waiting.stream().map(job -> job.capture().toString()).toList();
    }

    private synchronized JsonNode currentName() {
        return TextNode.valueOf(current == null ? "None" : current.capture().toString());
    }

    private synchronized JsonNode lastProcessed() {
        return LongNode.valueOf(lastProcessedMillis);
    }

    private static Path path(JsonNode arguments, String name) {
        try {
            return Path.of(CommandTable.text(arguments, name));
        } catch (InvalidPathException e) {
            throw new Refusal(name + " is not a path");
        }
    }
}
