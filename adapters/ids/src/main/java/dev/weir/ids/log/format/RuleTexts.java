package dev.weir.ids.log.format;

import dev.weir.model.RuleInfo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers, for one thread, what a log says about the rules that alerted lately: a few rules raise most alerts. */
public final class RuleTexts<T> {
    private static final int SLOTS = 512;

    private final Function<RuleInfo, T> maker;
    private final List<@Nullable Known<T>> slots = new ArrayList<>(Collections.nCopies(SLOTS, null));

    private record Known<T>(RuleInfo rule, T text) {}

    public RuleTexts(Function<RuleInfo, T> maker) {
        this.maker = maker;
    }

    /** A reload can give a sid another message, so only the very same rule counts. */
    @SuppressWarnings("ReferenceEquality")
    public T of(RuleInfo rule) {
        int slot = Math.floorMod(rule.sid(), SLOTS);
        Known<T> known = slots.get(slot);
        if (known == null || known.rule() != rule) {
            known = new Known<>(rule, maker.apply(rule));
            slots.set(slot, known);
        }
        return known.text();
    }
}
