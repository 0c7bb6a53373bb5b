package dev.weir.gpu.device;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.weir.matcher.BackendException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** JCuda and JOCL each load a fixed file name from the temporary folder, where anyone could have put another. */
public final class NativeLibraries {
    private static final String TEMPORARY_FOLDER = "java.io.tmpdir";

    private NativeLibraries() {}

    /**
     * Runs a binding's first call with a temporary folder of its own.
     *
     * @param missing what to say if the library, or the driver that it needs, does not load
     */
    public static synchronized void load(Runnable firstCall, String missing) {
        String shared = System.getProperty(TEMPORARY_FOLDER);
        try {
            Path own = Files.createTempDirectory("weir-gpu");
            System.setProperty(TEMPORARY_FOLDER, own.toString());
            try {
                firstCall.run();
            } finally {
                System.setProperty(TEMPORARY_FOLDER, shared);
                remove(own);
            }
        } catch (IOException e) {
            throw new BackendException("cannot unpack its library into " + shared + "; set " + TEMPORARY_FOLDER, e);
        } catch (LinkageError e) {
            throw new BackendException(missing, e);
        }
    }

    private static void remove(Path folder) {
        try {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        } catch (IOException inUse) {
            // Windows keeps a loaded library's file.
            folder.toFile().deleteOnExit();
        }
    }
}
