package dev.weir.model;

/** What a match asks for. A passive sensor raises an alert for a drop or a reject, and blocks nothing. */
public enum Action {
    ALERT,
    /** Stops later rules from alerting, on this packet or on the rest of its flow. */
    PASS,
    DROP,
    /** Drops and resets the sender. */
    REJECT,
    REJECT_DESTINATION,
    REJECT_BOTH,
    /** Only runs the rule's effects, which change how the flow is handled. */
    CONFIG
}
