/**
 * SIP over UDP and TCP, and the SDP in its bodies.
 *
 * <p>Each message is one transaction, which is split into parts only when a rule or a log reads one. Start at
 * {@link dev.weir.engine.protocol.sip.SipParser}.
 */
@NullMarked
package dev.weir.engine.protocol.sip;

import org.jspecify.annotations.NullMarked;
