/** {@code weir backends}, which only looks: it opens no device. */
@NullMarked
package dev.weir.cli.backends;

import org.jspecify.annotations.NullMarked;
