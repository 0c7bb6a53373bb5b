package dev.weir.ids.log.sink;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** A connected unix datagram socket on Linux. The JDK has only the stream kind, so this calls the C library. */
final class DatagramSocket implements Closeable {
    static final short AF_UNIX = 1;
    static final int SOCK_DGRAM = 2;
    private static final int SOCK_CLOEXEC = 0x80000;
    private static final int EINTR = 4;
    private static final int EMSGSIZE = 90;
    private static final int LONGEST_PATH = 107;

    private final Libc libc;
    private final int descriptor;

    /** The calls that a sender needs. */
    interface Libc extends Library {
        int socket(int domain, int type, int protocol) throws LastErrorException;

        int connect(int descriptor, byte[] address, int length) throws LastErrorException;

        NativeLong send(int descriptor, byte[] data, NativeLong length, int flags) throws LastErrorException;

        int close(int descriptor);

        String strerror(int code);
    }

    private DatagramSocket(Libc libc, int descriptor) {
        this.libc = libc;
        this.descriptor = descriptor;
    }

    static DatagramSocket connect(Path path) throws IOException {
        byte[] address = address(path);
        Libc libc = load();
        int descriptor = -1;
        try {
            descriptor = libc.socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
            libc.connect(descriptor, address, address.length);
            return new DatagramSocket(libc, descriptor);
        } catch (LastErrorException e) {
            libc.close(descriptor);
            throw new IOException(libc.strerror(e.getErrorCode()), e);
        }
    }

    /** A {@code sockaddr_un}. */
    static byte[] address(Path path) throws IOException {
        byte[] name = path.toString().getBytes(StandardCharsets.UTF_8);
        if (name.length > LONGEST_PATH) {
            throw new IOException("a socket's path can have " + LONGEST_PATH + " bytes at most");
        }
        return ByteBuffer.allocate(Short.BYTES + name.length + 1)
                .order(ByteOrder.nativeOrder())
                .putShort(AF_UNIX)
                .put(name)
                .array();
    }

    /** Sends one datagram, or returns false if it is too long for one. */
    boolean send(byte[] message) throws IOException {
        while (true) {
            try {
                libc.send(descriptor, message, new NativeLong(message.length), 0);
                return true;
            } catch (LastErrorException e) {
                if (e.getErrorCode() == EMSGSIZE) {
                    return false;
                } else if (e.getErrorCode() != EINTR) {
                    throw new IOException(libc.strerror(e.getErrorCode()), e);
                }
            }
        }
    }

    @Override
    public void close() {
        libc.close(descriptor);
    }

    private static Libc load() throws IOException {
        try {
            if (!Platform.isLinux()) {
                throw new IOException("unix datagram sockets are supported on Linux only");
            }
            return Native.load(Platform.C_LIBRARY_NAME, Libc.class);
        } catch (LinkageError e) {
            throw new IOException("cannot call the C library: " + e.getMessage(), e);
        }
    }
}
