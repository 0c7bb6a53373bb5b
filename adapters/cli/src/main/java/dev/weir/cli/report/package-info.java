/**
 * {@code weir report}: one HTML page of alerts. Start at {@link dev.weir.cli.report.Page}.
 *
 * <p>Nothing from a log enters the page but as base64, and its script shows that only as text. The page's own policy
 * forbids every fetch.
 */
@NullMarked
package dev.weir.cli.report;

import org.jspecify.annotations.NullMarked;
