package dev.weir.gpu.scan;

import dev.weir.automata.compile.CompileOptions;
import dev.weir.automata.compile.CompiledPatterns;
import dev.weir.gpu.device.Device;
import dev.weir.gpu.device.Driver;
import dev.weir.gpu.tables.DeviceEngine;
import dev.weir.matcher.BackendException;
import dev.weir.matcher.BackendOptions;
import dev.weir.matcher.Matcher;
import dev.weir.matcher.MatcherBackend;
import dev.weir.matcher.Scanner;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A backend that runs batches on a device. It is cheap to make: the driver is loaded when it is first needed. */
public abstract class GpuBackend implements MatcherBackend {
    private final WorkSizes limits;
    private @Nullable DeviceSession session;

    protected GpuBackend() {
        this(WorkSizes.DEFAULT);
    }

    protected GpuBackend(WorkSizes limits) {
        this.limits = limits;
    }

    /** Loads the native library, or throws a {@link BackendException} that says what is missing. */
    public abstract Driver loadDriver();

    @Override
    public List<String> devices() {
        return devicesOf(loadDriver()).stream().map(Device.Info::toString).toList();
    }

    @Override
    public List<String> engines() {
        return Arrays.stream(DeviceEngine.values()).map(DeviceEngine::label).toList();
    }

    @Override
    public synchronized void open(BackendOptions options) {
        if (session != null) {
            throw new IllegalStateException("the backend is open already");
        }
        boolean auto = options.engine().equals(BackendOptions.AUTO);
        int engine = engines().indexOf(options.engine());
        if (!auto && engine < 0) {
            throw new BackendException("there is no engine '" + options.engine() + "'");
        }
        Driver driver = loadDriver();
        int count = devicesOf(driver).size();
        if (options.device() < 0 || options.device() >= count) {
            throw new BackendException("there is no device " + options.device() + "; the last is " + (count - 1));
        }
        List<DeviceEngine> engines = auto ? DeviceEngine.FASTEST_FIRST : List.of(DeviceEngine.values()[engine]);
        session = new DeviceSession(driver.open(options.device()), engines, limits, options.warnings());
    }

    @Override
    public boolean wantsBatches() {
        return !session().hasFailed();
    }

    @Override
    public CompileOptions tune(CompileOptions options) {
        return session().engines.get(0).tune(options);
    }

    @Override
    public String usage() {
        return session().toString();
    }

    public Tally tally() {
        return session().tally;
    }

    @Override
    public Matcher load(CompiledPatterns patterns) {
        return new GpuMatcher(session(), patterns);
    }

    @Override
    public Scanner newScanner(@Nullable Executor helpers, int helperCount) {
        return new GpuScanner(session());
    }

    private synchronized DeviceSession session() {
        if (session == null) {
            open(BackendOptions.DEFAULT);
        }
        return Objects.requireNonNull(session);
    }

    private static List<Device.Info> devicesOf(Driver driver) {
        List<Device.Info> devices = driver.devices();
        if (devices.isEmpty()) {
            throw new BackendException("the driver finds no device");
        }
        return devices;
    }
}
