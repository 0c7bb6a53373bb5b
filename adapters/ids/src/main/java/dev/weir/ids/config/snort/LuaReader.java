package dev.weir.ids.config.snort;

import dev.weir.ids.log.snort.SnortLogs;
import dev.weir.ids.rule.InputException;
import dev.weir.ids.rule.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaValue;

/** Reads the tables that a snort.lua has left behind. */
final class LuaReader {
    /** The options that are a setting of the engine's, or of the command's, under another name. */
    private static final Map<String, String> RENAMED = Map.of(
            "output.logdir", "default-log-dir",
            "output.quiet", "snort.quiet",
            "event_queue.log", "packet-alert-max",
            "process.daemon", "snort.daemon",
            "process.set_uid", "snort.set_uid",
            "process.set_gid", "snort.set_gid",
            "daq.snaplen", "snort.snaplen",
            "packets.bpf_file", "snort.bpf_file");

    private static final List<String> READ_BY_OPTION =
            List.of("ips", "output", "event_queue", "process", "daq", "packets", "network");

    private final SnortConfig config;
    private final LuaSandbox lua;
    private final @Nullable Path file;
    private final String origin;

    LuaReader(SnortConfig config, LuaSandbox lua, @Nullable Path file) {
        this.config = config;
        this.lua = lua;
        this.file = file;
        this.origin = file == null ? "--lua" : file.toString();
    }

    void read() throws InputException {
        try {
            readVariables();
            for (String module : lua.modules()) {
                read(module, lua.globals().get(module).checktable());
            }
        } catch (LuaError e) {
            throw new InputException(origin, "a setting has the wrong type: " + e.getMessage());
        }
    }

    /** Globals with telling names count too, as they did before Snort had {@code ips.variables}. */
    private void readVariables() {
        for (LuaValue key : lua.globals().keys()) {
            LuaValue value = lua.globals().get(key);
            if (LuaText.of(key).matches("[A-Z\\d_]*(NET|SERVER|PORT|PATH)[A-Z\\d_]*") && value.isstring()) {
                config.define(SnortConfig.Group.ANY, LuaText.of(key), LuaText.of(value), origin);
            }
        }
        LuaValue groups = table(table(lua.globals(), "ips"), "variables");
        Map.of("nets", SnortConfig.Group.ADDRESSES, "ports", SnortConfig.Group.PORTS, "paths", SnortConfig.Group.ANY)
                .forEach((name, group) -> {
                    LuaTable variables = table(groups, name);
                    for (LuaValue key : variables.keys()) {
                        config.define(group, LuaText.of(key), LuaText.required(variables.get(key)), origin);
                    }
                });
    }

    private static LuaTable table(LuaValue parent, String name) {
        return parent.get(name).opttable(new LuaTable());
    }

    private void read(String module, LuaTable table) throws InputException {
        if (SnortLogs.NAMES.contains(module)) {
            log(module, table);
        } else if (READ_BY_OPTION.contains(module)) {
            for (LuaValue key : table.keys()) {
                option(module + "." + LuaText.of(key), table.get(key));
            }
        } else if (module.matches("classifications|references|event_filter|suppress|rate_filter")) {
            for (int i = 1; i <= table.length(); i++) {
                listItem(module, table.get(i).checktable());
            }
        } else {
            config.ignore(module);
        }
    }

    private void option(String name, LuaValue value) throws InputException {
        switch (name) {
            case "ips.include" -> new ConfReader(config).include(LuaText.required(value), origin, file);
            case "ips.rules" -> {
                LuaString text = value.checkstring();
                byte[] bytes = new byte[text.length()];
                text.copyInto(0, bytes, 0, bytes.length);
                new ConfReader(config).read(TextFile.of(origin + " (ips.rules)", bytes), file);
            }
            case "ips.variables" -> {
                // They were read first.
            }
            case "network.checksum_eval" -> config.setChecksums(LuaText.required(value), origin);
            case "output.show_year", "process.utc" -> {
                if (value.toboolean()) {
                    config.outputs().setForAll(name.endsWith("utc") ? "utc" : "show-year");
                }
            }
            default -> {
                if (RENAMED.containsKey(name)) {
                    config.set(RENAMED.get(name), LuaText.of(value), origin);
                } else {
                    config.ignore(name);
                }
            }
        }
    }

    private void listItem(String module, LuaTable item) {
        switch (module) {
            case "classifications" ->
                config.addClass(
                        LuaText.required(item.get("name")) + ","
                                + LuaText.of(item.get("text").optstring(LuaValue.valueOf("none"))) + ","
                                + item.get("priority").optint(1),
                        origin);
            case "references" ->
                config.addReference(
                        LuaText.required(item.get("name")) + " " + LuaText.required(item.get("url")), origin);
            default -> config.addFilter(filter(module, item), origin);
        }
    }

    /** The entry as threshold.config has it. */
    private static String filter(String module, LuaTable item) {
        StringBuilder entry = new StringBuilder(module);
        entry.append(" gen_id ").append(item.get("gid").optlong(1));
        entry.append(", sig_id ").append(item.get("sid").optlong(module.equals("suppress") ? 0 : 1));
        for (String name : List.of("type", "track", "count", "seconds", "new_action", "timeout", "apply_to", "ip")) {
            if (!item.get(name).isnil()) {
                String value = LuaText.of(item.get(name)).strip().replaceAll("[\\s,]+", ",");
                entry.append(", ").append(name).append(' ').append(value.equals("block") ? "drop" : value);
            }
        }
        return entry.toString();
    }

    private void log(String module, LuaTable table) {
        Map<String, String> options = config.outputs().add(module, origin);
        if (SnortOutputs.isText(module) && !table.get("file").toboolean()) {
            options.put("filetype", "stdout");
        }
        if (module.equals("unified2")) {
            options.put("nostamp", "yes");
        }
        for (LuaValue key : table.keys()) {
            String name = LuaText.of(key);
            String value = LuaText.of(table.get(key));
            switch (name) {
                case "fields", "separator", "packet", "nostamp", "facility" -> options.put(name, value);
                case "level" -> options.put(name, ConfOutputs.level(value));
                case "limit" -> options.put("size-limit", value + "mb");
                default -> {
                    if (!name.equals("file") && !name.equals("legacy_events")) {
                        config.ignore(module + "." + name);
                    }
                }
            }
        }
    }
}
