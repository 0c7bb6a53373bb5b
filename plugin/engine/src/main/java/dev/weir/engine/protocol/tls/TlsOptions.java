package dev.weir.engine.protocol.tls;

import dev.weir.engine.app.EncryptionHandling;
import dev.weir.engine.app.OnDemand;

/** The settings under {@code app-layer.protocols.tls}, and what the connections of one worker share. */
record TlsOptions(EncryptionHandling encryption, OnDemand ja3, boolean ja4, RecentCertificates certificates) {}
