/**
 * Files that protocols carry: their inspection windows, hashes, types, log records and the file store.
 *
 * <p>A file's bytes are copied once, into a capped window, and anything costly is worked out only if a rule or a log
 * asks for it. Start at {@link dev.weir.engine.file.FileTracker}.
 */
@NullMarked
package dev.weir.engine.file;

import org.jspecify.annotations.NullMarked;
