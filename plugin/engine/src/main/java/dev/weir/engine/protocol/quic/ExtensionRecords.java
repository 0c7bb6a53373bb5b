package dev.weir.engine.protocol.quic;

import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.protocol.tls.Hello;
import java.util.Arrays;
import java.util.List;

/** Lists a hello's extensions in a log record. */
final class ExtensionRecords {
    /** IANA's names by number, with a dash where there is none. */
    private static final List<String> NAMES = List.of(("server_name max_fragment_length client_certificate_url"
                    + " trusted_ca_keys truncated_hmac status_request user_mapping client_authz server_authz cert_type"
                    + " supported_groups ec_point_formats srp signature_algorithms use_srtp heartbeat alpn"
                    + " status_request_v2 signed_certificate_timestamp client_certificate_type"
                    + " server_certificate_type padding encrypt_then_mac extended_master_secret token_binding"
                    + " cached_info tls_lts compress_certificate record_size_limit pwd_protect pwd_clear"
                    + " password_salt ticket_pinning tls_cert_with_extern_psk delegated_credentials session_ticket"
                    + " tlmsp tlmsp_proxying tlmsp_delegate supported_ekt_ciphers - pre_shared_key early_data"
                    + " supported_versions cookie psk_key_exchange_modes - certificate_authorities oid_filters"
                    + " post_handshake_auth signature_algorithms_cert key_share transparency_info"
                    + " connection_id_deprecated connection_id external_id_hash external_session_id"
                    + " quic_transport_parameters ticket_request dnssec_chain")
            .split(" ", -1));

    private static final int RENEGOTIATION_INFO = 0xFF01;
    private static final int SSL_3 = 0x0300;
    private static final List<String> VERSIONS = List.of("Ssl30", "Tls10", "Tls11", "Tls12", "Tls13");

    private ExtensionRecords() {}

    static void write(Hello hello, RecordWriter record) {
        if (hello.firstExtension() == Hello.NONE) {
            return;
        }
        record.beginArray("extensions");
        for (int at = hello.firstExtension(); at != Hello.NONE; at = hello.nextExtension(at)) {
            int type = hello.typeOf(at);
            record.beginObject();
            String name = type < NAMES.size() ? NAMES.get(type) : "-";
            if (type == RENEGOTIATION_INFO || !name.equals("-")) {
                record.text("name", type == RENEGOTIATION_INFO ? "renegotiation_info" : name);
            }
            record.number("type", type);
            List<byte[]> values = hello.find(type) == at ? values(hello, type) : List.of();
            if (!values.isEmpty()) {
                record.beginArray("values");
                values.forEach(value -> record.item(value, 0, value.length));
                record.endArray();
            }
            record.endObject();
        }
        record.endArray();
    }

    private static List<byte[]> values(Hello hello, int type) {
        byte[] serverName = hello.serverName();
        return switch (type) {
            case Hello.SERVER_NAME -> serverName == null ? List.of() : List.of(serverName);
            case Hello.ALPN -> hello.protocols();
            case Hello.SIGNATURE_ALGORITHMS, Hello.SUPPORTED_VERSIONS ->
                Arrays.stream(hello.numbers(type))
                        .mapToObj(n -> type == Hello.SUPPORTED_VERSIONS ? versionName(n) : Integer.toString(n))
                        .map(Bytes::ascii)
                        .toList();
            default -> List.of();
        };
    }

    private static String versionName(int version) {
        int index = version - SSL_3;
        return index >= 0 && index < VERSIONS.size()
                ? VERSIONS.get(index)
                : "TlsVersion(" + version + " / 0x" + Integer.toHexString(version) + ")";
    }
}
