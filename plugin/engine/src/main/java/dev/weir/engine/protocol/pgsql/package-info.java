/**
 * The wire protocol of PostgreSQL, version 3.
 *
 * <p>A request and the responses up to the server's next prompt are one transaction. Rows are counted, never kept. Start at
 * {@link dev.weir.engine.protocol.pgsql.PgsqlParser}.
 */
@NullMarked
package dev.weir.engine.protocol.pgsql;

import org.jspecify.annotations.NullMarked;
