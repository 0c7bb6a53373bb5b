package dev.weir.fuzz;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Counters;
import dev.weir.engine.testkit.Wire;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The short run: every target on its seeds, and on the same damaged copies of them each time. */
class FuzzTest {
    private static final int SCALE = Integer.getInteger("fuzz.scale", 1);
    private static final Map<String, Integer> COPIES =
            Map.of("protocols", 3000, "patterns", 1000, "control", 1000, "cache", 30);
    private static final int USUAL_COPIES = 150;
    private static final List<String> EDGES = List.of(
            "\0",
            "\0\0\0\0",
            "\377",
            "\377\377\377\377",
            "\177\377\377\377",
            "\200\0\0\0",
            "-1",
            "0",
            "2147483647",
            "4294967295",
            "99999999999999999999",
            "\\",
            "\"",
            "\n",
            ",",
            "!",
            " ");

    static List<String> names() {
        return Target.NAMES;
    }

    @ParameterizedTest
    @MethodSource("names")
    void damagedInputIsRefusedOrReadButNeverFaults(String name, @TempDir Path scratch) throws Exception {
        Target target = Target.named(name, scratch);
        List<byte[]> seeds = target.seeds().stream()
                .filter(seed -> seed.length <= Seeds.LONGEST)
                .toList();
        assertFalse(seeds.isEmpty());
        List<byte[]> inputs = new ArrayList<>(seeds);
        Random random = new Random(SCALE);
        for (int i = SCALE * COPIES.getOrDefault(name, USUAL_COPIES); i > 0; i--) {
            inputs.add(damage(seeds, random));
        }
        Map<String, Executable> faults = new LinkedHashMap<>();
        for (byte[] input : inputs) {
            try {
                target.run(input);
            } catch (Exception | AssertionError | StackOverflowError fault) {
                Throwable cause = fault.getCause() == null ? fault : fault.getCause();
                String place = List.of(cause.getStackTrace()).stream()
                        .limit(6)
                        .toList()
                        .toString();
                faults.putIfAbsent(place, () -> {
                    throw new AssertionError(
                            cause + " at " + place + " on " + HexFormat.of().formatHex(input));
                });
            }
        }
        assertAll(faults.values());
    }

    @Test
    void aFaultThatTheEngineCaughtStillFailsATarget() {
        Counters counters = ConfinedFaults.newCounters();
        counters.loss("engine.faults", "faults").increment();
        assertThrows(AssertionError.class, () -> ConfinedFaults.assertNone(counters, List.of()));
    }

    private static byte[] damage(List<byte[]> seeds, Random random) {
        StringBuilder text = new StringBuilder(Wire.text(seeds.get(random.nextInt(seeds.size()))));
        for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
            int at = random.nextInt(text.length());
            String edge = EDGES.get(random.nextInt(EDGES.size()));
            String other = Wire.text(seeds.get(random.nextInt(seeds.size())));
            int from = random.nextInt(other.length());
            switch (random.nextInt(7)) {
                case 0 -> text.setCharAt(at, (char) random.nextInt(256));
                case 1 -> text.setCharAt(at, (char) (text.charAt(at) + random.nextInt(9) - 4 & 0xFF));
                case 2 -> text.replace(at, at + edge.length(), edge);
                case 3 -> text.insert(at, edge);
                case 4 -> text.delete(at, at + 1 + random.nextInt(8));
                case 5 -> text.insert(at, other, from, Math.min(other.length(), from + random.nextInt(40)));
                default -> text.setLength(at);
            }
        }
        return Bytes.ascii(text.toString());
    }
}
