package dev.weir.engine.protocol.smb;

import dev.weir.engine.base.FieldCursor;
import dev.weir.engine.file.TrackedFile;
import java.util.Arrays;

/** Reads SMB's strings. As in Suricata, UTF-16 becomes bytes by dropping each zero. */
final class Names {
    static final byte[] NONE = {};

    private Names() {}

    static byte[] of(FieldCursor in) {
        byte[] name = new byte[Math.min(in.remaining(), 2 * TrackedFile.LONGEST_NAME)];
        int length = 0;
        for (int i = 0; i < name.length; i++) {
            name[length] = in.data[in.at() + i];
            length += name[length] == 0 ? 0 : 1;
        }
        return Arrays.copyOf(name, length);
    }

    /** A string that ends in a zero. One in UTF-16 starts an even number of bytes into the cursor. */
    static byte[] terminated(FieldCursor in, boolean unicode) {
        int width = unicode ? 2 : 1;
        int start = in.skip((in.at() - in.from) % width).at();
        boolean more = true;
        while (more) {
            more = in.remaining() >= width && in.number(width) != 0;
        }
        return of(new FieldCursor(in.data, start, in.at()));
    }
}
