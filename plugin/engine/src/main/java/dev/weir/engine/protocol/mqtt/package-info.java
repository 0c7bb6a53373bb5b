/**
 * MQTT 3.1, 3.1.1 and 5.
 *
 * <p>A message and the acknowledgements that carry its identifier are one transaction. Start at
 * {@link dev.weir.engine.protocol.mqtt.MqttParser}.
 */
@NullMarked
package dev.weir.engine.protocol.mqtt;

import org.jspecify.annotations.NullMarked;
