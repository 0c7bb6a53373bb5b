/**
 * The interface of output plugins, {@link dev.weir.ids.plugin.OutputPlugin}. It is offered API: it names no other
 * type of Weir, and later releases keep it.
 */
@NullMarked
package dev.weir.ids.plugin;

import org.jspecify.annotations.NullMarked;
