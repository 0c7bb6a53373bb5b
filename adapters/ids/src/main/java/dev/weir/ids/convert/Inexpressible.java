package dev.weir.ids.convert;

import dev.weir.ids.rule.Dialect;

/** The other dialect has no way to say what a rule says. */
final class Inexpressible extends Exception {
    private static final long serialVersionUID = 1L;

    Inexpressible(Dialect target, String what) {
        super(what + " cannot be written in " + target.label(), null, false, false);
    }
}
