package dev.weir.engine.detect.rule;

import dev.weir.engine.base.Direction;
import dev.weir.engine.detect.state.FlowVariables;
import dev.weir.engine.detect.state.Tag;
import dev.weir.engine.flow.FlowState;
import dev.weir.model.Effect;
import dev.weir.model.Step;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What one rule changes when it matches. */
public final class Effects {
    private static final long INTEGER_MASK = 0xFFFF_FFFFL;

    private final List<Consumer<Scene>> changes = new ArrayList<>();

    Effects(List<Effect> effects, long sid) {
        for (Effect effect : effects) {
            changes.add(compile(effect, sid));
        }
    }

    public void apply(Scene scene) {
        keepCaptures(scene);
        scene.sets().commit();
        for (int i = 0; i < changes.size(); i++) {
            changes.get(i).accept(scene);
        }
    }

    private static Consumer<Scene> compile(Effect effect, long sid) {
        if (effect instanceof Effect.ChangeBit bit) {
            String name = bit.name().intern();
            return scene -> Bits.change(bit, name, scene);
        } else if (effect instanceof Effect.ChangeFlowInteger change) {
            return scene -> changeInteger(change, scene);
        } else if (effect instanceof Effect.Tag tag) {
            return scene -> tag(tag, scene);
        } else if (effect instanceof Effect.Bypass) {
            return Effects::bypass;
        } else if (effect instanceof Effect.StoreFiles store) {
            return scene -> storeFiles(store, sid, scene);
        } else if (effect instanceof Effect.StoreCertificates) {
            return Effects::storeCertificates;
        }
        return scene -> mute((Effect.DisableLogging) effect, scene);
    }

    private static void storeCertificates(Scene scene) {
        if (scene.transaction != null) {
            scene.transaction.keepFiles(scene.direction);
        }
    }

    private static void mute(Effect.DisableLogging effect, Scene scene) {
        if (effect.wholeFlow() && scene.memory != null) {
            scene.memory.mute();
        } else if (scene.transaction != null) {
            scene.transaction.mute();
        } else if (scene.session != null && scene.session.transactionCount() > 0) {
            // A rule about a packet means the transaction that the packet is likely to be part of.
            scene.session.transaction(scene.session.transactionCount() - 1).mute();
        }
    }

    private static void changeInteger(Effect.ChangeFlowInteger change, Scene scene) {
        if (scene.memory == null) {
            return;
        }
        FlowVariables variables = scene.memory.variablesToChange();
        long old = variables.integers().getOrDefault(change.name(), 0L);
        long operand = Checks.operand(change.value(), variables);
        long value =
                switch (change.change()) {
                    case ASSIGN -> operand;
                    case ADD -> old + operand;
                    case SUBTRACT -> old - operand;
                };
        variables.setInteger(change.name(), value & INTEGER_MASK);
    }

    private static void tag(Effect.Tag tag, Scene scene) {
        if (Bits.crossFlows(tag.scope())) {
            scene.sharedInTurn().tags().tag(tag, scene.packet);
        } else if (scene.memory != null) {
            scene.memory.setTag(new Tag(tag, scene.packet.micros));
        }
    }

    private static void bypass(Scene scene) {
        if (scene.flow != null) {
            scene.flow.setState(FlowState.BYPASSED);
        }
    }

    private static void storeFiles(Effect.StoreFiles store, long sid, Scene scene) {
        if (store.extent() == Effect.StoreFiles.Extent.FILE) {
            if (scene.transaction != null) {
                scene.transaction.files(scene.direction).forEach(file -> file.storeFor(sid));
            }
            return;
        }
        for (Direction direction : Direction.values()) {
            if (Plan.allows(store.side(), direction) && scene.transaction != null) {
                scene.transaction.keepFiles(direction);
                if (store.extent() == Effect.StoreFiles.Extent.FLOW && scene.memory != null) {
                    scene.memory.keepFiles(direction);
                }
            }
        }
    }

    private static void keepCaptures(Scene scene) {
        String key = "";
        for (int i = 0; i < scene.captured.size(); i++) {
            Scene.Captured captured = scene.captured.get(i);
            Step.Capture.Store store = captured.where().store();
            if (store == Step.Capture.Store.FLOW && scene.memory != null) {
                scene.memory.variablesToChange().setText(captured.where().name(), captured.value());
            } else if (store == Step.Capture.Store.PACKET) {
                scene.packetTexts.put(captured.where().name(), captured.value());
            } else if (store == Step.Capture.Store.PACKET_KEY) {
                key = new String(captured.value(), StandardCharsets.ISO_8859_1);
            } else if (store == Step.Capture.Store.PACKET_VALUE) {
                scene.packetTexts.put(key, captured.value());
            }
        }
    }
}
