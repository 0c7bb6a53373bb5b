/**
 * What an application protocol implements, and the catalogue of everything that rules can name.
 *
 * <p>A protocol is one package that declares its buffers, fields, events and frames as rows; nothing else in the engine
 * or the dialects knows it by name. Start at {@link dev.weir.engine.app.Protocol}.
 */
@NullMarked
package dev.weir.engine.app;

import org.jspecify.annotations.NullMarked;
