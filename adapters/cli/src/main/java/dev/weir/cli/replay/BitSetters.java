package dev.weir.cli.replay;

import dev.weir.model.BitScope;
import dev.weir.model.Condition;
import dev.weir.model.Effect;
import dev.weir.model.Rule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the rules that can set a named bit. */
public final class BitSetters {
    private final Map<String, List<Rule>> byBit = new HashMap<>();

    public BitSetters(Collection<Rule> rules) {
        for (Rule rule : rules) {
            for (Effect effect : rule.effects()) {
                if (effect instanceof Effect.ChangeBit bit && bit.change() != Effect.ChangeBit.Change.UNSET) {
                    byBit.computeIfAbsent(key(bit.scope(), bit.name()), key -> new ArrayList<>())
                            .add(rule);
                }
            }
        }
    }

    /** The rules that set any of the bits that a condition tests. */
    public List<Rule> of(Condition.Bits bits) {
        return bits.names().stream()
                .flatMap(name -> byBit.getOrDefault(key(bits.scope(), name), List.of()).stream())
                .distinct()
                .toList();
    }

    /** As in "flowbit a|b". */
    public static String describe(Condition.Bits bits) {
        return (bits.scope() == BitScope.FLOW ? "flowbit " : "xbit ") + String.join("|", bits.names());
    }

    private static String key(BitScope scope, String name) {
        return (scope == BitScope.DESTINATION_HOST ? BitScope.SOURCE_HOST : scope) + " " + name;
    }
}
