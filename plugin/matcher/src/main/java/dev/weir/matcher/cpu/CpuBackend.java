package dev.weir.matcher.cpu;

import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.Scanner;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Runs patterns on the processor. */
public final class CpuBackend implements MatcherBackend {
    @Override
    public String name() {
        return CPU;
    }

    @Override
    public List<String> devices() {
        return List.of(Runtime.getRuntime().availableProcessors() + " processors");
    }

    @Override
    public Matcher load(CompiledPatterns patterns) {
        return new CpuMatcher(patterns);
    }

    @Override
    public Scanner newScanner(@Nullable Executor helpers, int helperCount) {
        return new CpuScanner(helpers, helperCount);
    }
}
