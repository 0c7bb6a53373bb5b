package dev.weir.engine.detect.index;

import dev.weir.engine.detect.rule.CompiledRule;
import dev.weir.model.Header;
import dev.weir.model.PortSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Gives the ports that none of some rules tells apart the same class. */
final class PortClasses {
    private static final int PAGE = 256;
    private static final int MIXED = -1;

    private final char[] classes = new char[PortSet.MAX_PORT + 1];
    /** The class of each page of ports that has only one, so that most of the large table is never read. */
    private final int[] pages = new int[classes.length / PAGE];

    PortClasses(List<CompiledRule> rules) {
        BitSet edges = new BitSet();
        for (CompiledRule rule : rules) {
            Header header = rule.rule().header();
            for (PortSet ports : List.of(header.sourcePorts(), header.destinationPorts())) {
                for (int range = 0; range < ports.rangeCount(); range++) {
                    edges.set(ports.first(range));
                    edges.set(ports.last(range) + 1);
                }
            }
        }
        edges.set(classes.length);
        char next = 0;
        for (int first = 0; first < classes.length; first = edges.nextSetBit(first + 1)) {
            Arrays.fill(classes, first, edges.nextSetBit(first + 1), next++);
        }
        for (int first = 0; first < classes.length; first += PAGE) {
            pages[first / PAGE] = classes[first] == classes[first + PAGE - 1] ? classes[first] : MIXED;
        }
    }

    int count() {
        return classes[PortSet.MAX_PORT] + 1;
    }

    int of(int port) {
        int common = pages[port / PAGE];
        return common == MIXED ? classes[port] : common;
    }
}
