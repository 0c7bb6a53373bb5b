package dev.weir.engine.trace;

import dev.weir.engine.session.Session;
import dev.weir.model.Rule;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What befell one flow, or one packet that has none. It goes on changing until the flow ends. */
public final class FlowStory {
    /** Names the flow in every run over the same capture. */
    final long firstPacket;

    final Map<String, String> losses = new LinkedHashMap<>();

    /** Sightings that blame the protocol, which count only if it is not recognised after all. */
    final Map<RuleTrace, Sighting> waiting = new LinkedHashMap<>();

    /** The clauses on parsed buffers whose first content was seen in a raw payload. */
    final Set<ClauseProbe> inPayload = new HashSet<>();

    String application = Session.UNKNOWN;

    @Nullable
    Rule endedBy;

    boolean encrypted;
    boolean bypassed;

    FlowStory(long firstPacket) {
        this.firstPacket = firstPacket;
    }

    static String applicationOf(@Nullable Session session) {
        return session == null ? Session.UNKNOWN : session.protocolName();
    }

    /** What went uninspected in this flow: each counter's explanation, by its name. */
    public Map<String, String> losses() {
        return losses;
    }

    /** The last protocol that the flow was taken for, {@link Session#UNKNOWN} or {@link Session#FAILED}. */
    public String application() {
        return application;
    }

    /** The pass, drop or reject rule after which no rules ran on the flow. */
    public @Nullable Rule endedBy() {
        return endedBy;
    }

    /** Whether its payloads stopped being inspected, as they do once encryption begins. */
    public boolean isEncrypted() {
        return encrypted;
    }

    public boolean isBypassed() {
        return bypassed;
    }
}
