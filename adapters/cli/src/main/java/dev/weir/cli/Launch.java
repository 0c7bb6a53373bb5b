package dev.weir.cli;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;

/** The jar's entry point: readies the Vector API, then runs {@link Main}. */
public final class Launch {
    private Launch() {}

    public static void main(String[] args) throws IOException {
        if (Boolean.getBoolean("weir.training")) {
            Training.run(Path.of(args[0]), Path.of(args[1]));
            // Last, so that the matcher has used its scalar code: Java cannot cache classes that use this module.
            loadVectorModule();
        } else {
            loadVectorModule();
            Main.main(args);
        }
    }

    /**
     * Adds the module the way that the JDK adds its own management agent, through a package that the jar's manifest
     * exports. Naming it with {@code --add-modules} instead would print a warning on every run and turn off class
     * linking in the start-up cache.
     */
    private static void loadVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
        } catch (ReflectiveOperationException e) {
            Throwable cause = e instanceof InvocationTargetException thrown ? thrown.getCause() : e;
            System.err.println("weir: warning: SIMD is off, since Java's vector module did not load: " + cause);
        }
    }
}
