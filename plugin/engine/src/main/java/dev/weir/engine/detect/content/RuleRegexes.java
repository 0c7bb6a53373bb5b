package dev.weir.engine.detect.content;

import dev.weir.automata.syntax.Node;
import dev.weir.automata.syntax.PatternException;
import dev.weir.automata.syntax.PatternFlag;
import dev.weir.automata.syntax.PatternParser;
import dev.weir.engine.base.Bytes;
import dev.weir.model.RegexText;
import java.util.EnumSet;
import java.util.Set;

/** Parses the regexes of rules. */
public final class RuleRegexes {
    private RuleRegexes() {}

    /** Returns the regex's syntax tree; a bad one makes its rule unusable. */
    public static Node parse(RegexText regex) {
        Set<PatternFlag> flags = EnumSet.noneOf(PatternFlag.class);
        for (RegexText.Flag flag : regex.flags()) {
            flags.add(
                    switch (flag) {
                        case CASELESS -> PatternFlag.IGNORE_CASE;
                        case DOTALL -> PatternFlag.DOT_ALL;
                        case MULTILINE -> PatternFlag.MULTILINE;
                        case EXTENDED -> PatternFlag.EXTENDED;
                        case ANCHORED -> PatternFlag.ANCHORED;
                        case DOLLAR_ENDONLY -> PatternFlag.DOLLAR_END_ONLY;
                        case UNGREEDY -> PatternFlag.UNGREEDY;
                    });
        }
        try {
            return PatternParser.parse(Bytes.ascii(regex.pattern()), flags);
        } catch (PatternException e) {
            throw new UnusableRuleException("bad regex: " + e.getMessage(), regex.pattern(), e.position());
        }
    }
}
