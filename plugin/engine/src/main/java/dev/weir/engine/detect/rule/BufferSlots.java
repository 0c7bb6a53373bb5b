package dev.weir.engine.detect.rule;

import dev.weir.engine.detect.content.Rewriters;
import dev.weir.model.Inspection;
import dev.weir.model.Transform;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the buffers that one rule set inspects. Any thread may use it. */
public final class BufferSlots {
    private final Map<String, BufferSlot> slots = new HashMap<>();

    /** A name for a buffer under its transforms, the same in every run. */
    public static String describe(Inspection inspection) {
        return describe(inspection.buffer(), inspection.transforms());
    }

    private static String describe(String buffer, List<Transform> transforms) {
        return transforms.isEmpty() ? buffer : buffer + transforms;
    }

    synchronized BufferSlot slot(String owner, String buffer, List<Transform> transforms) {
        String key = owner + " " + describe(buffer, transforms);
        BufferSlot slot = slots.get(key);
        if (slot == null) {
            int last = transforms.size() - 1;
            BufferSlot source = last < 0 ? null : slot(owner, buffer, transforms.subList(0, last));
            slot = new BufferSlot(slots.size(), source, last < 0 ? null : Rewriters.compile(transforms.get(last)));
            slots.put(key, slot);
        }
        return slot;
    }
}
