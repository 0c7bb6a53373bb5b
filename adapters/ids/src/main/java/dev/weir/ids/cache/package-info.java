/**
 * Compiles rule files, and keeps the result on disk so that the next start can skip the work.
 *
 * <p>The cache only ever saves time: an entry that is stale, damaged or someone else's is rebuilt. Start at {@link
 * dev.weir.ids.cache.RuleCompiler}.
 */
@NullMarked
package dev.weir.ids.cache;

import org.jspecify.annotations.NullMarked;
