package dev.weir.cli.explain;

/** Why a rule raised no alert. */
public enum Cause {
    NOT_LOADED,
    NO_TRAFFIC,
    TRANSPORT,
    ADDRESS,
    PORT,
    DIRECTION,
    FLOW_STATE,
    CHECKSUM,
    HANDSHAKE,
    PROTOCOL,
    DEPTH,
    NO_BUFFER,
    CONTENT,
    CONDITION,
    FLOWBIT,
    TIMING,
    PASS,
    SUPPRESSION,
    THRESHOLD,
    ALERT_LIMIT,
    NOALERT
}
