package dev.weir.matcher.cpu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.Matches;
import dev.weir.matcher.ScanBatch;
import dev.weir.matcher.Scanner;
import dev.weir.matcher.StateUnit;
import dev.weir.matcher.contract.BackendContract;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CpuScannerTest extends BackendContract {
    CpuScannerTest() {
        super(new CpuBackend());
    }

    @Test
    void aBatchCompletesThoughItsHelpersNeverStart() throws Exception {
        byte[] data = bytes("needle".repeat(40_000));
        ScanBatch batch = new ScanBatch();
        batch.addWhole(load(List.of("needle")), data, 0, data.length);
        List<Runnable> queued = new ArrayList<>();
        Scanner sharing = backend.newScanner(queued::add, 2);
        sharing.submit(batch);
        assertEquals(40_000, sharing.collect().endMatch(0));
        assertEquals(2, queued.size());
    }

    @Test
    void scanningAllocatesNothingOnceWarm() throws Exception {
        Matcher matcher = load(List.of("GET .{0,9}html", "Host:\\s+www", "^GET", "[<>]", "html.*www"));
        byte[] data = bytes("GET /a.html\nHost: www <b>".repeat(40));
        StateUnit unit = matcher.newUnit();
        Matches matches = new Matches();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = 0;
        for (int round = 0; round < 2; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 1_000; i++) {
                matches.clear();
                scanner.scan(unit, data, 0, data.length, matches);
                scanner.scanWhole(matcher, data, 0, data.length, matches);
            }
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        // The least object takes 16 bytes, so this is under one for every two rounds; the JIT compiler takes a few.
        assertTrue(allocated < 8_000, allocated + " bytes");
    }
}
