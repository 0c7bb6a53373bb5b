package dev.weir.cli.control;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.weir.engine.detect.intel.DataException;
import dev.weir.engine.detect.intel.Intelligence;
import dev.weir.engine.detect.intel.ValueSet;
import dev.weir.engine.detect.intel.Values;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The commands that read and change datasets, with Suricata's arguments and replies. */
public record DatasetCommands(Supplier<Intelligence> inForce) {
    @FunctionalInterface
    private interface SetCommand {
        String run(ValueSet set, JsonNode arguments) throws DataException;
    }

    public CommandTable addTo(CommandTable table) {
        return table.add("dataset-add", onSet((set, arguments) -> add(set, arguments, null)))
                .add(
                        "dataset-add-json",
                        onSet((set, arguments) -> add(set, arguments, CommandTable.text(arguments, "datajson"))))
                .add("dataset-remove", onSet(DatasetCommands::remove))
                .add("dataset-lookup", onSet(DatasetCommands::lookUp))
                .add("dataset-clear", onSet(DatasetCommands::clear))
                .add("dataset-dump", arguments -> dump());
    }

    private CommandTable.Handler onSet(SetCommand command) {
        return arguments -> {
            try {
                ValueSet set = inForce.get().set(CommandTable.text(arguments, "setname"));
                if (set == null || set.type() != Values.typeNamed(CommandTable.text(arguments, "settype"))) {
                    throw new Refusal("set not found or wrong type");
                }
                return TextNode.valueOf(command.run(set, arguments));
            } catch (DataException e) {
                throw new Refusal(String.valueOf(e.getMessage()));
            }
        };
    }

    private static String add(ValueSet set, JsonNode arguments, @Nullable String context) throws DataException {
        return switch (set.add(value(arguments), context)) {
            case ADDED -> "data added";
            case KNOWN -> "data already in set";
            case FULL -> throw new Refusal("the set is full; raise its memcap");
        };
    }

    private static String remove(ValueSet set, JsonNode arguments) throws DataException {
        return set.remove(value(arguments)) ? "data removed" : "data is not in the set";
    }

    private static String lookUp(ValueSet set, JsonNode arguments) throws DataException {
        if (!set.contains(value(arguments))) {
            throw new Refusal("item not found in set");
        }
        return "item found in set";
    }

    private static String clear(ValueSet set, JsonNode arguments) {
        set.clear();
        return "dataset cleared";
    }

    private JsonNode dump() {
        try {
            inForce.get().save();
            return TextNode.valueOf("datasets dump done");
        } catch (IOException e) {
            throw new Refusal(String.valueOf(e.getMessage()));
        }
    }

    private static String value(JsonNode arguments) {
        return CommandTable.text(arguments, "datavalue");
    }
}
