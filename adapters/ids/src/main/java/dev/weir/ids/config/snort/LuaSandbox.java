package dev.weir.ids.config.snort;

import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import dev.weir.ids.snort.Stock;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.Globals;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;
import org.luaj.vm2.compiler.LuaC;
import org.luaj.vm2.lib.BaseLib;
import org.luaj.vm2.lib.DebugLib;
import org.luaj.vm2.lib.MathLib;
import org.luaj.vm2.lib.OneArgFunction;
import org.luaj.vm2.lib.PackageLib;
import org.luaj.vm2.lib.StringLib;
import org.luaj.vm2.lib.TableLib;

/** Runs Lua source with no way to start a process, open a socket, write a file or reach Java. */
final class LuaSandbox {
    private static final long MAX_INSTRUCTIONS = 20_000_000;
    private static final int MAX_INCLUDE_DEPTH = 32;

    private final Globals globals = new Globals();
    /** The names of the libraries, and of the tables that Snort's file of defaults merely offers. */
    private final Set<String> notModules = new HashSet<>();

    private final List<Path> running = new ArrayList<>();

    /** An error, since Lua's {@code pcall} would swallow an exception. */
    private static final class Endless extends Error {
        private static final long serialVersionUID = 1L;
    }

    private static final class Meter extends DebugLib {
        private long instructions;

        @Override
        public void onInstruction(int pc, Varargs values, int top) {
            if (++instructions > MAX_INSTRUCTIONS) {
                throw new Endless();
            }
            super.onInstruction(pc, values, top);
        }
    }

    LuaSandbox(@Nullable String tweaks) {
        for (LuaValue library :
                List.of(new BaseLib(), new PackageLib(), new TableLib(), new StringLib(), new MathLib(), new Meter())) {
            globals.load(library);
        }
        LuaC.install(globals);
        for (String name : List.of("package", "require", "debug", "loadfile")) {
            globals.set(name, LuaValue.NIL);
        }
        globals.STDOUT = System.err;
        globals.set("include", function(this::include));
        globals.set("dofile", globals.get("include"));
        globals.set("os", LuaValue.tableOf(new LuaValue[] {LuaValue.valueOf("getenv"), function(LuaSandbox::getenv)}));
        globals.set("SNORT_MAJOR_VERSION", 3);
        globals.set("SNORT_MINOR_VERSION", 12);
        globals.set("SNORT_PATCH_VERSION", 2);
        globals.set("SNORT_VERSION", Stock.VERSION);
        globals.set("tweaks", tweaks == null ? LuaValue.NIL : LuaValue.valueOf(tweaks));
        notModules.addAll(tables());
    }

    void run(TextFile source) throws InputException {
        try {
            execute(source);
        } catch (LuaError e) {
            throw new InputException(
                    source.name(),
                    String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        } catch (Endless e) {
            throw new InputException(source.name(), "is still running after " + MAX_INSTRUCTIONS + " instructions");
        } catch (StackOverflowError e) {
            throw new InputException(source.name(), "its calls are nested too deep");
        }
    }

    LuaTable globals() {
        return globals;
    }

    /** The names of the tables that configure something. */
    Set<String> modules() {
        Set<String> names = tables();
        names.removeAll(notModules);
        names.removeIf(name -> name.startsWith("default_"));
        return names;
    }

    private Set<String> tables() {
        Set<String> names = new TreeSet<>();
        for (LuaValue key : globals.keys()) {
            if (globals.get(key).istable()) {
                names.add(LuaText.of(key));
            }
        }
        return names;
    }

    private LuaValue execute(TextFile source) {
        running.add(Path.of(source.name()));
        try {
            return globals.load(new ByteArrayInputStream(source.bytes()), "@" + source.name(), "t", globals)
                    .call();
        } finally {
            running.remove(running.size() - 1);
        }
    }

    private LuaValue include(String name) {
        if (running.size() > MAX_INCLUDE_DEPTH) {
            throw new LuaError("too many includes; does a file include itself?");
        }
        try {
            Set<String> before = tables();
            LuaValue result =
                    execute(TextFile.read(ConfReader.locate(name, "include", running.get(running.size() - 1))));
            if (name.endsWith("snort_defaults.lua")) {
                tables().stream().filter(table -> !before.contains(table)).forEach(notModules::add);
            }
            return result;
        } catch (InputException e) {
            throw new LuaError(e.getMessage());
        }
    }

    private static LuaValue getenv(String name) {
        String value = System.getenv(name);
        return value == null ? LuaValue.NIL : LuaValue.valueOf(value);
    }

    private static LuaValue function(Function<String, LuaValue> body) {
        return new OneArgFunction() {
            @Override
            public LuaValue call(LuaValue argument) {
                return body.apply(LuaText.required(argument));
            }
        };
    }
}
