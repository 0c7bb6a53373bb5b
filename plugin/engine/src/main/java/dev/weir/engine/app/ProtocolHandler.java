package dev.weir.engine.app;

/** A configured protocol on one worker thread. Scratch space that its parsers share belongs here. */
public interface ProtocolHandler {
    /** Says how the first bytes of a flow give this protocol away. */
    void describe(Recognition recognition);

    Parser newParser(ParserContext context);
}
