package dev.weir.cli.process;

import com.google.common.primitives.Ints;
import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.weir.cli.base.CommandFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The user and group that a service runs as. */
public record Account(int userId, int groupId) {
    /** Offsets in Linux's {@code struct passwd} and {@code struct group}, which both start with two pointers. */
    private static final int ID_AT = 2 * Native.POINTER_SIZE;

    private static final int GROUP_AT = ID_AT + Integer.BYTES;

    private static final int KEEP_CAPABILITIES = 8;
    private static final int CAPABILITY_VERSION = 0x20080522;
    private static final int CAPABILITY_WORDS = 6;
    private static final int EFFECTIVE = 0;
    private static final int PERMITTED = 1;
    private static final int NET_RAW = 1 << 13;

    /** Looks up names or numbers. With no group it is the user's own; with no user, the present one. */
    public static Account find(@Nullable String user, @Nullable String group) {
        if (!Platform.isLinux()) {
            throw CommandFailure.failed("--user and --group are supported on Linux only");
        }
        Libc libc = Libc.load();
        Integer number = user == null ? Integer.valueOf(libc.geteuid()) : number(user);
        Pointer entry = number != null ? libc.getpwuid(number) : libc.getpwnam(Objects.requireNonNull(user));
        if (entry != null) {
            int userId = entry.getInt(ID_AT);
            return new Account(userId, group == null ? entry.getInt(GROUP_AT) : groupId(libc, group));
        } else if (number == null) {
            throw CommandFailure.failed("there is no user '" + user + "'");
        }
        return new Account(number, group == null ? number : groupId(libc, group));
    }

    /** Makes a folder that is missing, and gives it to this account. */
    public void provide(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            Files.createDirectories(folder);
            Files.setAttribute(folder, "unix:uid", userId, LinkOption.NOFOLLOW_LINKS);
            Files.setAttribute(folder, "unix:gid", groupId, LinkOption.NOFOLLOW_LINKS);
        }
    }

    /**
     * Turns the whole process into this account, for good.
     *
     * @param capturing whether this thread, and those that it starts, keep CAP_NET_RAW so as to open interfaces
     */
    public void become(boolean capturing) throws IOException {
        Libc libc = Libc.load();
        if (libc.geteuid() == userId && libc.getegid() == groupId) {
            return;
        }
        // Opens every jar now, since the new user may not be allowed to.
        Collections.list(ClassLoader.getSystemResources("META-INF/MANIFEST.MF")).clear();
        try {
            NativeLong unused = new NativeLong(0);
            libc.prctl(KEEP_CAPABILITIES, new NativeLong(1), unused, unused, unused);
            libc.setgroups(new NativeLong(1), new int[] {groupId});
            libc.setgid(groupId);
            libc.setuid(userId);
            if (userId != 0) {
                keepOnly(libc, capturing ? NET_RAW : 0);
            }
        } catch (LastErrorException e) {
            throw CommandFailure.failed("cannot become user " + userId + " and group " + groupId + ": "
                    + libc.strerror(e.getErrorCode()) + "; start as root, or leave out --user, --group and run-as");
        }
    }

    private static void keepOnly(Libc libc, int capabilities) {
        int[] header = {CAPABILITY_VERSION, 0};
        int[] held = new int[CAPABILITY_WORDS];
        libc.capget(header, held);
        int[] kept = new int[CAPABILITY_WORDS];
        kept[PERMITTED] = held[PERMITTED] & capabilities;
        kept[EFFECTIVE] = kept[PERMITTED];
        libc.capset(header, kept);
    }

    private static int groupId(Libc libc, String group) {
        Integer number = number(group);
        if (number != null) {
            return number;
        }
        Pointer entry = libc.getgrnam(group);
        if (entry == null) {
            throw CommandFailure.failed("there is no group '" + group + "'");
        }
        return entry.getInt(ID_AT);
    }

    private static @Nullable Integer number(String name) {
        return name.startsWith("-") ? null : Ints.tryParse(name);
    }
}
