package dev.weir.cli.process;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.weir.cli.base.CommandFailure;
import org.jspecify.annotations.Nullable;

/** The calls into the C library. */
interface Libc extends Library {
    int setsid();

    int open(String path, int flags) throws LastErrorException;

    int dup2(int from, int to);

    int close(int descriptor);

    @Nullable
    Pointer signal(int number, @Nullable Pointer handler);

    @Nullable
    Pointer getpwnam(String name);

    @Nullable
    Pointer getpwuid(int id);

    @Nullable
    Pointer getgrnam(String name);

    int geteuid();

    int getegid();

    int setgroups(NativeLong count, int[] groups) throws LastErrorException;

    int setgid(int id) throws LastErrorException;

    int setuid(int id) throws LastErrorException;

    int prctl(int option, NativeLong value, NativeLong third, NativeLong fourth, NativeLong fifth)
            throws LastErrorException;

    int capget(int[] header, int[] sets) throws LastErrorException;

    int capset(int[] header, int[] sets) throws LastErrorException;

    String strerror(int code);

    static Libc load() {
        try {
            return Native.load(Platform.C_LIBRARY_NAME, Libc.class);
        } catch (LinkageError e) {
            throw CommandFailure.failed("cannot call the C library: " + e.getMessage()
                    + "; set WEIR_JAVA_OPTS=-Djna.tmpdir=DIR to a folder where programs may be written and run");
        }
    }
}
