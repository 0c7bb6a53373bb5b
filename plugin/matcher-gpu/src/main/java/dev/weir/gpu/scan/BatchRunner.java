package dev.weir.gpu.scan;

import dev.weir.gpu.device.Device;
import dev.weir.gpu.tables.Layout;
import dev.weir.matcher.BackendException;
import dev.weir.matcher.Matches;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the launches of a batch through the device in turn, and has the CPU do whatever the device could not. */
final class BatchRunner {
    /** At first a launch has room for a hit in so many bytes. Each overflow multiplies the room. */
    private static final double FIRST_HITS_PER_BYTE = 0.5;

    private static final int GROWTH = 4;

    /** The matches of the batch; each piece knows its own. */
    final Matches found = new Matches();

    private final DeviceSession session;
    private final Scanner cpu;
    private final DeviceResources resources = new DeviceResources();
    private final Slots slots;
    private final List<Channel> channels = new ArrayList<>();
    /** The sets that queued kernels read. The resources keep them, since a failure can leave a queue undrained. */
    private final List<GpuMatcher> inUse = new ArrayList<>();

    private Device.@Nullable Memory slotMemory;
    private double hitsPerByte = FIRST_HITS_PER_BYTE;
    private List<KernelLaunch> launches = List.of();
    /** The plan of the launch that is on the device, or null if it was not started. */
    private @Nullable LaunchPlan running;

    BatchRunner(DeviceSession session, Scanner cpu) {
        this.session = session;
        this.cpu = cpu;
        slots = new Slots(session.limits.slotBytes());
        resources.<Device.Resource>keep(inUse::clear);
        resources.endWith(this);
    }

    /** Starts the first launch, and returns while it runs. */
    void begin(List<Piece> pieces) {
        found.clear();
        launches = KernelLaunch.gather(pieces, session.limits.launchBytes());
        send(0);
        startAndSendNext(0);
    }

    void complete() {
        for (int index = 0; index < launches.size(); index++) {
            land(index);
            startAndSendNext(index + 1);
        }
        launches = List.of();
        if (!session.hasFailed()) {
            inUse.clear();
        }
    }

    private Channel channel(int index) {
        if (channels.size() == index % 2) {
            channels.add(new Channel(session.device, resources));
        }
        return channels.get(index % 2);
    }

    private void send(int index) {
        try {
            if (index < launches.size() && !session.hasFailed()) {
                Channel channel = channel(index);
                if (launches.get(index).matcher.onDevice() != null) {
                    channel.send(launches.get(index));
                }
            }
        } catch (BackendException e) {
            session.fail(e);
        }
    }

    private void startAndSendNext(int index) {
        running = null;
        try {
            if (index < launches.size() && !session.hasFailed()) {
                running = start(launches.get(index), channel(index));
            }
        } catch (BackendException e) {
            session.fail(e);
        }
        send(index + 1);
    }

    private @Nullable LaunchPlan start(KernelLaunch launch, Channel channel) {
        DeviceSession.Loaded loaded = launch.matcher.onDevice();
        if (loaded == null) {
            return null;
        }
        WorkSizes limits = session.limits;
        int room = (int) Math.min(limits.mostListed(), limits.leastListed() + hitsPerByte * launch.bytes());
        LaunchPlan plan = LaunchPlan.of(launch, loaded, slots, room);
        if (plan == null) {
            slots.empty();
            plan = LaunchPlan.of(launch, loaded, slots, room);
        }
        if (plan == null) {
            channel.abandon();
            return null;
        }
        if (slotMemory == null) {
            slotMemory = resources.keep(session.device.allocate(limits.slotBytes()));
        }
        inUse.add(launch.matcher);
        channel.start(plan, loaded, slotMemory);
        session.tally.add(Tally.Count.LAUNCHES, 1);
        session.tally.add(Tally.Count.SLOTS_FILLED, plan.slotsFilled());
        return plan;
    }

    private void land(int index) {
        KernelLaunch launch = launches.get(index);
        Channel.Results results = null;
        try {
            results = running == null ? null : channel(index).receive(running);
        } catch (BackendException e) {
            session.fail(e);
        }
        if (results != null) {
            accept(launch, results);
        } else if (session.hasFailed()) {
            launch.runs().forEach(run -> scanOnCpu(run, Tally.Count.CPU_FAILED));
        } else if (launch.matcher.onDevice() == null) {
            launch.runs().forEach(run -> scanOnCpu(run, Tally.Count.CPU_UNFIT));
        } else {
            launch.runs().forEach(run -> scanOnCpu(run, Tally.Count.CPU_OVERFLOW));
            hitsPerByte = Math.min(session.limits.mostListed(), hitsPerByte * (running == null ? 1 : GROWTH));
        }
    }

    private void accept(KernelLaunch launch, Channel.Results results) {
        LongBuffer copies = results.copies().asLongBuffer();
        session.tally.add(Tally.Count.STEPS, copies.get(Layout.O_STEPS_LOW / 2));
        int next = 0;
        for (StreamRun run : launch.runs()) {
            long top = copies.get(run.copyAt + Layout.S_TOP);
            if (top > run.slotSize) {
                scanOnCpu(run, Tally.Count.CPU_OVERFLOW);
            } else {
                next = shareOutMatches(run, results.matches(), next);
                long[] copy = new long[(int) top];
                copies.get(run.copyAt, copy);
                run.unit.advancedOnDevice(copy);
                session.tally.add(Tally.Count.DEVICE_BYTES, run.length);
            }
        }
    }

    /** Gives each piece of a run its matches, without twins, and returns the index of the first that is left. */
    private int shareOutMatches(StreamRun run, long[] matches, int first) {
        byte[] lateness = run.unit.matcher.patterns().relations().lateness();
        long base = run.unit.offset() - run.from;
        int end = run.from;
        int next = first;
        for (Piece piece : run.pieces) {
            end += piece.length();
            piece.firstMatch = found.size();
            for (; next < matches.length && matches[next] >> Integer.SIZE < end; next++) {
                int pattern = (int) matches[next];
                long at = matches[next] >> Integer.SIZE;
                if (at >= run.from && (next == 0 || matches[next] != matches[next - 1])) {
                    found.add(pattern, base + at + 1 - lateness[pattern]);
                }
            }
            piece.endMatch = found.size();
        }
        return next;
    }

    private void scanOnCpu(StreamRun run, Tally.Count cause) {
        StateUnit unit = run.unit.moveToCpu();
        for (Piece piece : run.pieces) {
            piece.firstMatch = found.size();
            cpu.scan(unit, piece.data, piece.from, piece.to, found);
            piece.endMatch = found.size();
        }
        session.tally.add(cause, run.length);
    }
}
