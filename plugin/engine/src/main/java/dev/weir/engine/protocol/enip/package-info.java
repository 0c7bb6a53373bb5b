/**
 * EtherNet/IP and the CIP messages in it, over TCP and UDP. A request and its response are one transaction. It is
 * off unless the settings turn it on.
 *
 * <p>A packet of several services is unpacked one level deep, and its parts may not overlap. Start at {@link
 * dev.weir.engine.protocol.enip.EnipProtocol}.
 */
@NullMarked
package dev.weir.engine.protocol.enip;

import org.jspecify.annotations.NullMarked;
