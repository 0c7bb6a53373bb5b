package dev.weir.matcher.cpu;

import dev.weir.automata.compile.CompileException;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.contract.BackendProperties;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CpuScannerPropertiesTest {
    private final MatcherBackend backend = MatcherBackend.named(MatcherBackend.CPU);

    @Property(tries = 250, seed = "1")
    void everyEngineEqualsTheReference(@ForAll long seed) throws Exception {
        BackendProperties.everyEngineEqualsTheReferenceHoweverTheInputIsCut(backend, seed);
    }

    @Property(tries = 10, seed = "2")
    void batchesEqualASequentialScan(@ForAll long seed) throws CompileException {
        BackendProperties.batchesOnSeveralThreadsEqualASequentialScanByNfas(backend, seed);
    }
}
