/**
 * EVE: one JSON record a line for alerts, protocols, files, anomalies, flows and counters.
 *
 * <p>Protocols write their own objects; this package writes what surrounds them. Start at {@link
 * dev.weir.ids.log.eve.EveLog}.
 */
@NullMarked
package dev.weir.ids.log.eve;

import org.jspecify.annotations.NullMarked;
