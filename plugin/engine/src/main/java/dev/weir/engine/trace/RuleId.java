package dev.weir.engine.trace;

import dev.weir.model.Rule;

/** What names a rule. */
public record RuleId(long gid, long sid) implements Comparable<RuleId> {
    public static RuleId of(Rule rule) {
        return new RuleId(rule.info().gid(), rule.info().sid());
    }

    @Override
    public int compareTo(RuleId other) {
        return gid != other.gid ? Long.compare(gid, other.gid) : Long.compare(sid, other.sid);
    }

    /** The sid alone for the usual generator. */
    @Override
    public String toString() {
        return gid == 1 ? Long.toString(sid) : gid + ":" + sid;
    }
}
