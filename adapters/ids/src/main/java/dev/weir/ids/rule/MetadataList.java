package dev.weir.ids.rule;

import dev.weir.model.RuleInfo;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule's metadata, cut into pairs when it is first read. It is a third of a rule set's bytes, and only the few rules
 * that raise an alert ever need it. A key with no value is left out.
 */
public final class MetadataList extends AbstractList<RuleInfo.Metadata> {
    private final List<Span> options;
    private volatile @Nullable List<RuleInfo.Metadata> pairs;

    /** Takes the value of each {@code metadata} option. */
    public MetadataList(List<Span> options) {
        this.options = List.copyOf(options);
    }

    @Override
    public RuleInfo.Metadata get(int index) {
        return pairs().get(index);
    }

    @Override
    public int size() {
        return pairs().size();
    }

    private List<RuleInfo.Metadata> pairs() {
        List<RuleInfo.Metadata> known = pairs;
        if (known == null) {
            known = new ArrayList<>();
            for (Span option : options) {
                for (Span pair : option.split(',')) {
                    String value = TextFile.readable(pair.afterFirstWord().text());
                    if (!value.isEmpty()) {
                        known.add(new RuleInfo.Metadata(
                                TextFile.readable(pair.firstWord().text()), value));
                    }
                }
            }
            pairs = known;
        }
        return known;
    }
}
