package dev.weir.ids.config.snort;

import java.nio.charset.StandardCharsets;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaValue;

/** Lua's strings are bytes. The library's own decoder throws on any that are not UTF-8, so they are decoded here. */
final class LuaText {
    private LuaText() {}

    /** Any value, as Lua would print it. */
    static String of(LuaValue value) {
        return value instanceof LuaString text
                ? new String(text.m_bytes, text.m_offset, text.m_length, StandardCharsets.UTF_8)
                : value.tojstring();
    }

    /** A value that must be a string or a number. */
    static String required(LuaValue value) {
        return of(value.checkstring());
    }
}
