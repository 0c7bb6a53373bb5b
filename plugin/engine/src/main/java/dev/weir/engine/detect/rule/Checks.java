package dev.weir.engine.detect.rule;

import dev.weir.engine.app.BufferView;
import dev.weir.engine.app.Catalog;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.content.Needle;
import dev.weir.engine.detect.content.Program;
import dev.weir.engine.detect.content.UnusableRuleException;
import dev.weir.engine.detect.state.FlowVariables;
import dev.weir.engine.packet.PacketEvent;
import dev.weir.engine.session.Session;
import dev.weir.model.Condition;
import dev.weir.model.Operand;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles the conditions and inspections that need no transaction. */
final class Checks {
    private static final String UNKNOWN = "unknown";

    private Checks() {}

    /** Returns null if the condition belongs to a transaction. */
    static @Nullable Check compile(Condition condition, Catalog catalog) {
        if (condition instanceof Condition.Field field) {
            return field(field, catalog);
        } else if (condition instanceof Condition.AnyField any) {
            return anyField(any, catalog);
        } else if (condition instanceof Condition.Event event) {
            return event(event.name(), catalog);
        } else if (condition instanceof Condition.Bits bits) {
            return bits(bits);
        } else if (condition instanceof Condition.FlowInteger test) {
            return scene -> compares(test, scene.flowVariables());
        } else if (condition instanceof Condition.FlowIntegerSet test) {
            return scene -> scene.flow != null && (integer(scene.flowVariables(), test.name()) != null) == test.set();
        } else if (condition instanceof Condition.TextVariable test) {
            return text(test);
        } else if (condition instanceof Condition.ApplicationProtocol test) {
            return application(test, catalog);
        } else if (condition instanceof Condition.Reputation test) {
            return scene -> scene.addresses.holds(test, scene.packet);
        } else if (condition instanceof Condition.Country test) {
            return scene -> scene.addresses.holds(test, scene.packet);
        }
        return null;
    }

    static Check packetBuffer(Row.PacketBuffer row, Program program, BufferSlot slot) {
        return scene -> {
            BufferView view = scene.buffers.ofPacket(slot, row, scene.packet);
            return view != null && BufferPart.matches(program, view, scene);
        };
    }

    private static @Nullable Check field(Condition.Field field, Catalog catalog) {
        List<Row.PacketField> rows = catalog.rows(field.name(), Row.PacketField.class);
        if (rows.isEmpty()) {
            return null;
        }
        Row.PacketField row = rows.get(0);
        FieldTest test = new FieldTest(field, row.shape()) {
            @Override
            long read(Scene scene, int index) {
                return row.reader().read(scene.packet, scene.flow, index);
            }
        };
        return test::holds;
    }

    private static @Nullable Check anyField(Condition.AnyField any, Catalog catalog) {
        Check either = scene -> false;
        for (Condition.Field field : any.fields()) {
            Check earlier = either;
            Check next = field(field, catalog);
            if (next == null) {
                return null;
            }
            either = scene -> earlier.holds(scene) || next.holds(scene);
        }
        return either;
    }

    private static @Nullable Check event(String name, Catalog catalog) {
        PacketEvent ofPacket = PacketEvent.byName(name).orElse(null);
        if (ofPacket != null) {
            return scene -> scene.packet.has(ofPacket);
        }
        for (Row.Event row : catalog.rows(name, Row.Event.class)) {
            if (catalog.hasProtocol(row.protocol())) {
                return null;
            }
        }
        if (catalog.rows(name).isEmpty()) {
            throw new UnusableRuleException("unknown event '" + name + "'");
        }
        return scene -> scene.packetEvents.contains(name);
    }

    private static Check bits(Condition.Bits bits) {
        String[] names = new String[bits.names().size()];
        Arrays.setAll(names, i -> bits.names().get(i).intern());
        return scene -> {
            for (String name : names) {
                if (Bits.exist(bits.scope(), scene) && Bits.isSet(bits.scope(), name, scene) == bits.set()) {
                    return true;
                }
            }
            return false;
        };
    }

    private static boolean compares(Condition.FlowInteger test, @Nullable FlowVariables variables) {
        Long value = integer(variables, test.name());
        return value != null && test.comparison().holds(value, operand(test.value(), variables));
    }

    static long operand(Operand operand, @Nullable FlowVariables variables) {
        if (operand instanceof Operand.Variable variable) {
            return Objects.requireNonNullElse(integer(variables, variable.name()), 0L);
        }
        return ((Operand.Constant) operand).value();
    }

    private static @Nullable Long integer(@Nullable FlowVariables variables, String name) {
        return variables == null ? null : variables.integers().get(name);
    }

    private static Check text(Condition.TextVariable test) {
        Needle needle = new Needle(test.bytes().toArray(), false);
        return scene -> {
            FlowVariables variables = scene.flowVariables();
            Map<String, byte[]> ofFlow = variables == null ? Map.of() : variables.texts();
            byte[] value = (test.ofFlow() ? ofFlow : scene.packetTexts).get(test.name());
            return value != null && needle.find(value, 0, value.length) >= 0;
        };
    }

    private static Check application(Condition.ApplicationProtocol test, Catalog catalog) {
        Set<String> names = new HashSet<>(List.of(test.protocol()));
        catalog.protocols().stream()
                .filter(protocol -> protocol.answersTo(test.protocol()))
                .forEach(protocol -> names.add(protocol.name()));
        return scene -> {
            Session session = scene.session;
            String name = session == null ? UNKNOWN : protocolName(session, test.which(), scene.direction, names);
            return (test.protocol().equals(UNKNOWN) || !name.equals(UNKNOWN)) && names.contains(name) != test.negated();
        };
    }

    private static String protocolName(
            Session session, Condition.ApplicationProtocol.Which which, Direction direction, Set<String> sought) {
        String toServer = session.protocolName(Direction.TO_SERVER);
        String toClient = session.protocolName(Direction.TO_CLIENT);
        return switch (which) {
            case DIRECTION -> session.protocolName(direction);
            case TO_SERVER -> toServer;
            case TO_CLIENT -> toClient;
            case EITHER -> toServer.equals(UNKNOWN) || sought.contains(toClient) ? toClient : toServer;
            case FINAL -> session.protocolName();
            case ORIGINAL -> session.originalName();
        };
    }
}
