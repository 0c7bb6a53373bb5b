/**
 * {@code weir test}: runs folders of rules, a capture and expectations. Start at {@link
 * dev.weir.cli.test.TestCommand}.
 *
 * <p>Whatever could not be checked is skipped, and never counts as passed.
 */
@NullMarked
package dev.weir.cli.test;

import org.jspecify.annotations.NullMarked;
