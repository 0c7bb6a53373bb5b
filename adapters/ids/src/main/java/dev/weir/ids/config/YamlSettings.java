package dev.weir.ids.config;

import dev.weir.engine.base.Settings;
import dev.weir.engine.base.Texts;
import dev.weir.ids.rule.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The settings of a suricata.yaml and of {@code --set} flags. They never change once loaded. */
public final class YamlSettings implements Settings {
    private static final List<String> HOME_SERVERS = List.of(
            "HTTP_SERVERS",
            "SMTP_SERVERS",
            "SQL_SERVERS",
            "DNS_SERVERS",
            "TELNET_SERVERS",
            "DC_SERVERS",
            "DNP3_SERVER",
            "DNP3_CLIENT",
            "MODBUS_CLIENT",
            "MODBUS_SERVER",
            "ENIP_CLIENT",
            "ENIP_SERVER");
    private static final List<String> DEFAULT_VARIABLES = List.of(
            "address-groups.HOME_NET=[192.168.0.0/16,10.0.0.0/8,172.16.0.0/12]",
            "address-groups.EXTERNAL_NET=!$HOME_NET",
            "address-groups.AIM_SERVERS=$EXTERNAL_NET",
            "port-groups.HTTP_PORTS=80",
            "port-groups.SHELLCODE_PORTS=!80",
            "port-groups.ORACLE_PORTS=1521",
            "port-groups.SSH_PORTS=22",
            "port-groups.DNP3_PORTS=20000",
            "port-groups.MODBUS_PORTS=502",
            "port-groups.FILE_DATA_PORTS=[$HTTP_PORTS,110,143]",
            "port-groups.FTP_PORTS=21",
            "port-groups.GENEVE_PORTS=6081",
            "port-groups.VXLAN_PORTS=4789",
            "port-groups.TEREDO_PORTS=3544",
            "port-groups.SIP_PORTS=[5060,5061]");

    private final SettingNode root = new SettingNode();

    private YamlSettings() {}

    /**
     * Reads a configuration.
     *
     * @param yaml the file, or null to start from Suricata's stock variables and nothing else
     * @param overrides each {@code name=value}, as after {@code --set}; they win over the file
     */
    public static YamlSettings load(@Nullable Path yaml, List<String> overrides) throws InputException {
        return load(yaml, List.of(), overrides);
    }

    /** As {@link #load(Path, List)}, with more files that are read after the first, as after {@code --include}. */
    public static YamlSettings load(@Nullable Path yaml, List<Path> includes, List<String> overrides)
            throws InputException {
        YamlSettings settings = new YamlSettings();
        if (yaml == null) {
            settings.setDefaultVariables();
        } else {
            YamlReader.read(yaml, settings.root);
        }
        for (Path include : includes) {
            YamlReader.read(include, settings.root);
        }
        for (String override : overrides) {
            settings.set(override, "--set");
        }
        return settings;
    }

    /** One setting, and where it was given. */
    public record Assignment(String key, String value, String origin) {}

    /** The stock variables, then settings that were read from elsewhere, then the overrides. */
    public static YamlSettings of(List<Assignment> assignments, List<String> overrides) throws InputException {
        YamlSettings settings = load(null, List.of());
        for (Assignment assignment : assignments) {
            if (YamlReader.levels(assignment.key()) > YamlReader.MAX_DEPTH) {
                throw new InputException(assignment.origin(), "a name has too many dots");
            }
            SettingNode node = settings.root.obtain(assignment.key());
            node.setValue(assignment.value());
            node.setOrigin(assignment.origin(), 0);
        }
        for (String override : overrides) {
            settings.set(override, "--set");
        }
        return settings;
    }

    private void setDefaultVariables() throws InputException {
        for (String variable : DEFAULT_VARIABLES) {
            set("vars.".concat(variable), "defaults");
        }
        for (String name : HOME_SERVERS) {
            root.obtain("vars.address-groups.".concat(name)).setValue("$HOME_NET");
        }
    }

    private void set(String assignment, String source) throws InputException {
        int equals = assignment.indexOf('=');
        String key = assignment.substring(0, Math.max(equals, 0)).strip();
        if (key.isEmpty() || YamlReader.levels(key) > YamlReader.MAX_DEPTH) {
            throw new InputException(source + " " + assignment, "expected name=value");
        }
        SettingNode node = root.obtain(key);
        node.setValue(assignment.substring(equals + 1).strip());
        node.setOrigin(source, 0);
    }

    @Override
    public Optional<String> text(String key) {
        SettingNode node = root.find(key);
        return Optional.ofNullable(node == null ? null : node.value());
    }

    @Override
    public List<String> children(String key) {
        SettingNode node = root.find(key);
        return node == null ? List.of() : List.copyOf(node.children().keySet());
    }

    @Override
    public String origin(String key) {
        SettingNode node = root.find(key);
        return node == null ? Settings.super.origin(key) : node.origin();
    }

    /** The names at the top level. */
    List<String> sections() {
        return List.copyOf(root.children().keySet());
    }

    /** Every key with its value, one a line, as {@code --dump-config} prints them. */
    public List<String> dump() {
        List<String> lines = new ArrayList<>();
        dump(root, "", lines);
        return lines;
    }

    private static void dump(SettingNode parent, String prefix, List<String> lines) {
        parent.children().forEach((name, node) -> {
            lines.add(Texts.printable(prefix + name + " = " + Objects.requireNonNullElse(node.value(), "(null)")));
            dump(node, prefix + name + ".", lines);
        });
    }
}
