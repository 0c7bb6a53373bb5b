/**
 * SSH up to the start of encryption: banners, records and HASSH fingerprints.
 *
 * <p>A connection is one transaction. Start at {@link dev.weir.engine.protocol.ssh.SshParser}.
 */
@NullMarked
package dev.weir.engine.protocol.ssh;

import org.jspecify.annotations.NullMarked;
