package dev.weir.gpu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.weir.gpu.device.Kernel;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** All that can be shown of the CUDA backend with no card. */
class CudaTest {
    private static final int MINUTES_ALLOWED = 5;
    private static final Path KERNELS =
            Path.of("src/main/resources/dev/weir/gpu/kernels").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void everyKernelCompilesWithNoWarningAndNoSpill() throws Exception {
        requireNvcc();
        String source = KERNELS.resolve("kernels.cu").toString();
        assertEquals("", run("nvcc", "-ptx", "-arch=compute_75", "-Werror", "all-warnings", "-o", "all.ptx", source));
        for (String card : List.of("sm_75", "sm_90")) {
            String report = run("ptxas", "-v", "-Werror", "-warn-spills", "-arch=" + card, "all.ptx");
            for (Kernel kernel : Kernel.values()) {
                String clean =
                        kernel.entryName() + "\n    0 bytes stack frame, 0 bytes spill stores, 0 bytes spill loads";
                assertTrue(report.contains(clean), report);
            }
        }
    }

    @Test
    void theHostCodePassesTheGpuTestsOnAStandInDriver() throws Exception {
        requireNvcc();
        assumeTrue(System.getProperty("os.arch").equals("amd64"), "JCuda's library is for x86-64");
        if (Kernel.ptx() == null) {
            TestBackend.lacking("the build made no PTX");
        }
        String driver =
                Path.of("src/test/native/stand_in_driver.cpp").toAbsolutePath().toString();
        run("g++", "-O1", "-Wall", "-Werror", "-shared", "-fPIC", "-I" + KERNELS, "-o", "libcuda.so.1", driver);
        String output = run(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dweir.backend=cuda",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                CudaTest.class.getName());
        assertTrue(output.contains("stand-in driver on the host (not a GPU)"), output);
    }

    @Test
    void aBuildWithoutNvccSaysWhatItLeftOut() throws Exception {
        Path tools = Files.createDirectory(folder.resolve("tools"));
        for (String tool : List.of("find", "rm", "mkdir")) {
            Files.copy(Path.of(run("sh", "-c", "command -v " + tool).trim()), tools.resolve(tool));
        }
        String script = Path.of("src/main/sh/build-ptx").toAbsolutePath().toString();
        String said = run("env", "PATH=" + tools, "/bin/sh", script, KERNELS + "/kernels.cu", "out/kernels.ptx");
        assertTrue(said.contains("leaves out the cuda backend"), said);
        assertFalse(Files.exists(folder.resolve("out/kernels.ptx")));
    }

    /** Runs in the forked process, since a driver that lacks a call ends the JVM. */
    public static void main(String[] args) {
        System.out.println(TestBackend.real().devices());
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request()
                .configurationParameter("jqwik.database", "")
                .configurationParameter("jqwik.reporting.onlyfailures", "true");
        // The property of long inputs is left to PoCL, whose barriers cost far less.
        Stream.of("everyEngineEqualsTheReference", "streamsLoseNothingAsTheyMoveBetweenTheDeviceAndTheCpu")
                .forEach(name ->
                        request.selectors(DiscoverySelectors.selectMethod(GpuPropertiesTest.class, name, "long")));
        Stream.of(GpuContractTest.class, GpuScannerTest.class)
                .forEach(tests -> request.selectors(DiscoverySelectors.selectClass(tests)));
        LauncherFactory.create().execute(request.build(), listener);
        listener.getSummary().printFailuresTo(new PrintWriter(System.out, true, StandardCharsets.UTF_8));
        boolean passed = listener.getSummary().getTotalFailureCount() == 0;
        System.exit(passed && listener.getSummary().getTestsSucceededCount() > 0 ? 0 : 1);
    }

    private static void requireNvcc() {
        boolean found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(place -> Files.isExecutable(Path.of(place, "nvcc")));
        if (!found) {
            System.err.println("Left out a CUDA test: nvcc is not installed");
        }
        assumeTrue(found, "nvcc is not installed");
    }

    private String run(String... command) throws IOException, InterruptedException {
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().put("LD_LIBRARY_PATH", folder.toString());
        Process process =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        boolean ended = process.waitFor(MINUTES_ALLOWED, TimeUnit.MINUTES);
        process.destroyForcibly();
        String output = Files.readString(log);
        assertTrue(ended && process.exitValue() == 0, output);
        return output;
    }
}
