/**
 * The control socket, which speaks suricatasc's protocol, and the queue of capture files that it feeds.
 *
 * <p>No client can stall the engine or another client: each has a thread, and its requests are capped in size. Start
 * at {@link dev.weir.cli.control.ControlSocket}.
 */
@NullMarked
package dev.weir.cli.control;

import org.jspecify.annotations.NullMarked;
