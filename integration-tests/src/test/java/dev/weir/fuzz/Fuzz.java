package dev.weir.fuzz;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The long run: {@code Fuzz FOLDER SECONDS [TARGET...]} gives each target to Jazzer in turn. */
public final class Fuzz {
    private static final String SECONDS_FOR_ONE_INPUT = "60";
    private static final String MOST_FINDINGS = "20";

    private static Target target;

    private Fuzz() {}

    public static void main(String[] args) throws Exception {
        if (args.length < 2) {
            System.err.println("usage: Fuzz FOLDER SECONDS [TARGET...], of the targets " + Target.NAMES);
            System.exit(2);
        }
        boolean sound = true;
        for (String name : args.length > 2 ? List.of(args).subList(2, args.length) : Target.NAMES) {
            sound &= fuzz(name, Path.of(args[0], name).toAbsolutePath(), Integer.parseInt(args[1]));
        }
        System.exit(sound ? 0 : 1);
    }

    /** Jazzer calls it, in a process whose working folder is the target's own. */
    public static void fuzzerInitialize(String[] args) throws Exception {
        target = Target.named(args[0], Files.createTempDirectory(Path.of("").toAbsolutePath(), "scratch"));
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        target.run(input);
    }

    private static boolean fuzz(String name, Path folder, int seconds) throws Exception {
        Path corpus = folder.resolve("corpus");
        if (Files.notExists(corpus)) {
            Files.createDirectories(corpus);
            for (byte[] seed : Target.named(name, folder).seeds()) {
                if (seed.length <= Seeds.LONGEST) {
                    Files.write(corpus.resolve(Hashing.sha256().hashBytes(seed).toString()), seed);
                }
            }
        }
        Path log = folder.resolve("log");
        int status = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx1g",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + Fuzz.class.getName(),
                        "--target_args=" + name,
                        "--instrumentation_includes=dev.weir.**",
                        "--instrumentation_excludes=dev.weir.fuzz.**:dev.weir.engine.testkit.**",
                        "--custom_hook_includes=dev.weir.**",
                        "--keep_going=" + MOST_FINDINGS,
                        "-max_total_time=" + seconds,
                        "-max_len=" + Seeds.LONGEST,
                        "-timeout=" + SECONDS_FOR_ONE_INPUT,
                        "-print_final_stats=1",
                        corpus.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        List<String> said = Files.readAllLines(log, StandardCharsets.ISO_8859_1);
        long findings = said.stream()
                .filter(line -> line.startsWith("== Java Exception"))
                .count();
        String runs = said.stream()
                .filter(line -> line.startsWith("Done "))
                .findFirst()
                .orElse("Ended early");
        System.out.println(name + ": " + runs + ", " + findings + " findings; see " + log);
        return status == 0 && findings == 0;
    }
}
