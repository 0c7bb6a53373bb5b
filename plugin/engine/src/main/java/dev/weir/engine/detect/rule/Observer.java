package dev.weir.engine.detect.rule;

import dev.weir.engine.session.Frame;
import org.jspecify.annotations.Nullable;

/** Watches one worker's detection, to explain it. It may test {@link Clause}s on the scene, but changes no state. */
public interface Observer {
    /** Hears of a match, before its effects and before anything can hide its alert. */
    void matched(CompiledRule rule, Scene scene, @Nullable Frame frame);

    /** Hears of the scene's transaction after the rules have run on it, or would have but for a pass. */
    void transactionInspected(Scene scene);

    /** Hears of each packet last, while its chunk of the stream and its frames are still at hand. */
    void packetInspected(Scene scene);
}
