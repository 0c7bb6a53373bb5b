package dev.weir.cli.base;

import java.util.Objects;

/** Which Weir this is, and which Suricata it stands in for. */
public final class Version {
    /** The release whose rules, logs and commands are matched. */
    private static final String SURICATA = "8.0.8";

    private Version() {}

    /** The answer to {@code -V}. Tools take its first number for Suricata's version, and fetch rules for that. */
    public static String line() {
        return "This is Suricata version " + brief();
    }

    public static String brief() {
        return SURICATA + " compatible: Weir " + weir();
    }

    public static String weir() {
        return Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }
}
