package dev.weir.cli.run;

import dev.weir.capture.live.Interfaces;
import dev.weir.cli.base.CommandFailure;
import dev.weir.cli.base.Version;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.base.Texts;
import dev.weir.ids.suricata.Keyword;
import dev.weir.ids.suricata.Keywords;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that print a fact and end. Tools read these answers, so their layout is Suricata's. */
final class InfoFlags {
    @Option(
            names = {"-V", "--version"},
            description = "Print the version.")
    private boolean version;

    @Option(names = "--build-info", description = "Print the version, the features and the usual folders.")
    private boolean buildInfo;

    @Option(names = "--dump-config", description = "Print every setting that is given.")
    private boolean dumpConfig;

    @Option(
            names = "--list-keywords",
            paramLabel = "all|csv|KEYWORD",
            arity = "0..1",
            preprocessor = LinkFlags.AttachedOnly.class,
            description = "List the rule keywords, or describe them.")
    private @Nullable String keywords;

    @Option(names = "--list-app-layer-protos", description = "List the protocols that are parsed.")
    private boolean protocols;

    @Option(names = "--list-interfaces", description = "List the interfaces that can be watched.")
    private boolean interfaces;

    /** Prints what was asked for, or returns false if nothing was. */
    boolean answer(ConfigFlags config, PrintStream out) throws IOException {
        if (version) {
            out.println(Version.line());
        } else if (buildInfo) {
            printBuildInfo(out);
        } else if (dumpConfig) {
            config.load(List.of()).dump().forEach(out::println);
        } else if (keywords != null) {
            printKeywords(keywords, out);
        } else if (protocols) {
            out.println("=========Supported App Layer Protocols=========");
            Catalog.standard().protocols().forEach(protocol -> out.println(protocol.name()));
        } else if (interfaces) {
            Interfaces.list().forEach(entry -> printInterface(entry, out));
        } else {
            return false;
        }
        return true;
    }

    private static void printBuildInfo(PrintStream out) {
        out.println(Version.line());
        // suricata-update turns off JA3 rules unless it sees HAVE_NSS.
        out.println("Features: PCAP_SET_BUFF AF_PACKET HAVE_NSS HTTP2_DECOMPRESSION HAVE_JA3 HAVE_JA4");
        out.println("Java: " + Runtime.version() + " in " + System.getProperty("java.home"));
        out.println("Host: " + System.getProperty("os.name") + " on " + System.getProperty("os.arch"));
        out.println("""

                Where tools are to look for Suricata's files:
                  --prefix          /usr
                  --sysconfdir      /etc
                  --localstatedir   /var
                  --datarootdir     /usr/share""");
    }

    private static void printKeywords(String choice, PrintStream out) {
        Keywords table = new Keywords(Catalog.standard());
        List<Keyword> supported =
                table.all().stream().filter(table::isSupported).toList();
        switch (choice) {
            case "", "short" -> {
                out.println("=====Supported keywords=====");
                supported.forEach(keyword -> out.println("- " + keyword.spelling()));
            }
            case "csv" -> {
                out.println("name;description");
                supported.forEach(keyword ->
                        out.println(keyword.spelling() + ";" + help(keyword).replace(';', ',')));
            }
            case "all" -> supported.forEach(keyword -> out.println(keyword.spelling() + ": " + help(keyword)));
            default ->
                out.println(supported.stream()
                        .filter(keyword -> keyword.spelling().equals(choice))
                        .map(keyword -> choice + ": " + help(keyword))
                        .findAny()
                        .orElseThrow(() -> CommandFailure.failed(
                                "'" + choice + "' is not a supported keyword; --list-keywords names them")));
        }
    }

    private static String help(Keyword keyword) {
        return keyword.help().isEmpty() ? "see " + keyword.canonical() : keyword.help();
    }

    private static void printInterface(Interfaces.Entry entry, PrintStream out) {
        String line = String.format(
                Locale.ROOT,
                "%-16s %-5s %s",
                entry.name(),
                entry.up() ? "up" : "down",
                String.join(" ", entry.addresses()));
        out.println(Texts.printable(line.strip()));
    }
}
