/**
 * What the rule dialects share: reading files, splitting them into rules, lists of addresses and ports, and messages
 * that point at a place. Start at {@link dev.weir.ids.rule.TextFile}, then {@link dev.weir.ids.rule.RuleText}.
 *
 * <p>Rules are parsed as <em>byte text</em>: a string with one char for each byte of the file, because a content
 * matches the very bytes that were written, whatever their encoding. Only what people read is decoded.
 */
@NullMarked
package dev.weir.ids.rule;

import org.jspecify.annotations.NullMarked;
