package dev.weir.bench;

import dev.weir.automata.dfa.Dfa;
import dev.weir.automata.syntax.ByteSet;
import dev.weir.matcher.pararegex.Aggregation;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Starts a DFA in all its states at once, and averages how many are left over all inputs of one and two bytes. */
@Command(name = "aggregation", description = "Active DFA states after one and two bytes.")
final class AggregationBench extends Measurement {
    @Parameters(arity = "1..*", paramLabel = "PATTERNS")
    private List<Path> files = List.of();

    @Override
    public void run() {
        heading("Set", "Patterns", "DFA states", "After one byte", "After two bytes");
        for (Path file : files) {
            PatternSet set = PatternSet.read(file);
            Dfa dfa = set.plainDfa();
            int[] all = dfa.allStates();
            double afterOne = 0;
            double afterTwo = 0;
            for (int first = 0; first < ByteSet.ALPHABET; first++) {
                int[] active = Aggregation.image(dfa, all, (byte) first);
                afterOne += active.length;
                for (int second = 0; second < ByteSet.ALPHABET; second++) {
                    afterTwo += Aggregation.image(dfa, active, (byte) second).length;
                }
            }
            double values = ByteSet.ALPHABET;
            row(set.name(), set.patterns().size(), dfa.states(), afterOne / values, afterTwo / values / values);
        }
    }
}
