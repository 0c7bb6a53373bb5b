package dev.weir.engine.detect.content;

import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Counters;
import dev.weir.matcher.regex.Regex;
import dev.weir.matcher.regex.RegexResult;
import dev.weir.matcher.regex.RegexScratch;

/** One thread's scratch space for running {@link Program}s. */
public final class Workspace {
    static final int MAX_VARIABLES = 64;

    /** Retries allowed on one buffer, besides one for each of its bytes. */
    private static final int BASE_RETRIES = 10_000;

    final long[] variables = new long[MAX_VARIABLES];
    final RegexScratch regexes = new RegexScratch();
    final ByteBuilder decoded = new ByteBuilder();
    final Surroundings surroundings;

    byte[] data = {};
    int from;
    int length;
    long streamOffset;

    private final Counters.Counter retriesSpent;
    private final Counters.Counter regexStepsSpent;
    private int retriesLeft;

    public Workspace(Surroundings surroundings, Counters counters) {
        this.surroundings = surroundings;
        retriesSpent = counters.loss(
                "detect.retry_budget_spent",
                "rule checks were given up after too many retries; --profile-rules shows the costly rules");
        regexStepsSpent = counters.loss(
                "detect.regex_budget_spent",
                "regex searches were given up after too many steps; --profile-rules shows the costly rules");
    }

    /** See {@link RegexScratch#earn}. */
    public void earn(int inspectedBytes) {
        regexes.earn(inspectedBytes);
    }

    void begin(byte[] bytes, int start, int end, long offsetInStream) {
        point(bytes, start, end - start, offsetInStream);
        retriesLeft = BASE_RETRIES + length;
    }

    void point(byte[] bytes, int start, int count, long offsetInStream) {
        data = bytes;
        from = start;
        length = count;
        streamOffset = offsetInStream;
    }

    boolean mayRetry() {
        if (--retriesLeft >= 0) {
            return true;
        }
        retriesSpent.increment();
        return false;
    }

    RegexResult find(Regex regex, byte[] bytes, int start, int end, int at) {
        return counted(regexes.find(regex, bytes, start, end, at));
    }

    /** See {@link RegexScratch#test}. */
    RegexResult test(Regex regex, int start, int end) {
        return counted(regexes.test(regex, data, start, end));
    }

    private RegexResult counted(RegexResult result) {
        if (result == RegexResult.GAVE_UP) {
            regexStepsSpent.increment();
        }
        return result;
    }
}
