package dev.weir.engine.detect;

import dev.weir.engine.detect.rule.Scene;

/**
 * Says whether a rule's header fits the packet in hand. Thousands of rules share each common header, so most candidates
 * that fail here are never fetched from memory, nor even parsed. It is for one thread.
 */
final class HeaderVerdicts {
    private static final int SLOTS = 256;

    private final Ruleset rules;
    private final Scene scene;
    private final int[] kinds;

    // The latest verdicts, by the low bits of their kind.
    private final int[] judgedKinds = new int[SLOTS];
    private final long[] judgedIn = new long[SLOTS];
    private final boolean[] verdicts = new boolean[SLOTS];
    private long round = 1;

    HeaderVerdicts(Ruleset rules, Scene scene) {
        this.rules = rules;
        this.scene = scene;
        this.kinds = rules.index().headerKinds();
    }

    /** Forgets all verdicts, as another packet comes up. */
    void forget() {
        round++;
    }

    boolean allow(int rule) {
        int kind = kinds[rule];
        int slot = kind & SLOTS - 1;
        if (judgedIn[slot] != round || judgedKinds[slot] != kind) {
            judgedIn[slot] = round;
            judgedKinds[slot] = kind;
            verdicts[slot] = rules.rule(kind).header().holds(scene);
        }
        return verdicts[slot];
    }
}
