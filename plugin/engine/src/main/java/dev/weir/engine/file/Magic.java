package dev.weir.engine.file;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dev.weir.engine.base.ByteView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Names a file's type with the system's libmagic, whose phrases are the ones that rules are written against. */
final class Magic {
    private static final List<String> LIBRARY_NAMES = List.of("libmagic.so.1", "magic");
    private static final Map<String, Optional<Magic>> BY_DATABASE = new HashMap<>();

    private final Function describeBuffer;
    private final Pointer cookie;

    private Magic(Function describeBuffer, Pointer cookie) {
        this.describeBuffer = describeBuffer;
        this.cookie = cookie;
    }

    /**
     * Returns the type of a file that starts with these bytes, or null if libmagic or its database is missing. One
     * handle serves all threads in turn, since each would map the whole database.
     *
     * @param database empty for the system's own
     */
    static synchronized byte @Nullable [] describe(String database, ByteView start) {
        Magic magic = BY_DATABASE.computeIfAbsent(database, Magic::open).orElse(null);
        if (magic == null) {
            return null;
        }
        Pointer text = magic.describeBuffer.invokePointer(
                new Object[] {magic.cookie, start.copy(), Pointer.createConstant((long) start.length())});
        return text == null ? null : text.getByteArray(0, (int) text.indexOf(0, (byte) 0));
    }

    private static Optional<Magic> open(String database) {
        return LIBRARY_NAMES.stream()
                .flatMap(name -> open(name, database).stream())
                .findFirst();
    }

    private static Optional<Magic> open(String libraryName, String database) {
        try {
            NativeLibrary library = NativeLibrary.getInstance(libraryName);
            Pointer cookie = library.getFunction("magic_open").invokePointer(new Object[] {0});
            Object[] arguments = {cookie, database.isEmpty() ? Pointer.NULL : database};
            if (cookie == null || library.getFunction("magic_load").invokeInt(arguments) != 0) {
                return Optional.empty();
            }
            return Optional.of(new Magic(library.getFunction("magic_buffer"), cookie));
        } catch (LinkageError missing) {
            return Optional.empty();
        }
    }
}
