package dev.weir.engine.protocol.ike;

import dev.weir.engine.app.CodeTable;
import java.util.Map;

/** The names of IANA's numbers, as Suricata's records spell them. */
final class IkeCodes {
    static final CodeTable ATTRIBUTES = new CodeTable("1=alg_enc alg_hash alg_auth alg_dh sa_group_type sa_group_prime"
            + " sa_group_generator_one sa_group_generator_two sa_group_curve_a sa_group_curve_b sa_life_type"
            + " sa_life_duration alg_prf sa_key_length sa_field_size sa_group_order");
    static final CodeTable TRANSFORMS = new CodeTable("1=alg_enc alg_prf alg_auth alg_dh alg_esn");
    static final CodeTable EXCHANGES = new CodeTable(
            "None|Base|Identity Protection|Authentication Only|Aggressive|Informational|Transaction (Config Mode)"
                    + "|32=Quick Mode|New Group Mode",
            "\\|");
    static final CodeTable FIRST_PAYLOADS = new CodeTable("None SecurityAssociation Proposal Transform KeyExchange"
            + " Identification Certificate CertificateRequest Hash Signature Nonce Notification Delete VendorID"
            + " 15=SaKekPayload SaTekPayload KeyDownload SequenceNumber ProofOfPossession NatDiscovery"
            + " NatOriginalAddress GroupAssociatedPolicy");
    static final CodeTable SECOND_PAYLOADS = new CodeTable("NoNextPayload 33=SecurityAssociation KeyExchange"
            + " IdentInitiator IdentResponder Certificate CertificateRequest Authentication Nonce Notify Delete VendorID"
            + " TrafficSelectorInitiator TrafficSelectorResponder EncryptedAndAuthenticated Configuration"
            + " ExtensibleAuthentication");
    static final CodeTable NOTIFICATIONS = new CodeTable("1=UNSUPPORTED_CRITICAL_PAYLOAD 4=INVALID_IKE_SPI"
            + " INVALID_MAJOR_VERSION 7=INVALID_SYNTAX 9=INVALID_MESSAGE_ID 11=INVALID_SPI 14=NO_PROPOSAL_CHOSEN"
            + " 17=INVALID_KE_PAYLOAD 24=AUTHENTICATION_FAILED 34=SINGLE_PAIR_REQUIRED NO_ADDITIONAL_SAS"
            + " INTERNAL_ADDRESS_FAILURE FAILED_CP_REQUIRED TS_UNACCEPTABLE INVALID_SELECTORS 43=TEMPORARY_FAILURE"
            + " CHILD_SA_NOT_FOUND 16384=INITIAL_CONTACT SET_WINDOW_SIZE ADDITIONAL_TS_POSSIBLE IPCOMP_SUPPORTED"
            + " NAT_DETECTION_SOURCE_IP NAT_DETECTION_DESTINATION_IP COOKIE USE_TRANSPORT_MODE"
            + " HTTP_CERT_LOOKUP_SUPPORTED REKEY_SA ESP_TFC_PADDING_NOT_SUPPORTED NON_FIRST_FRAGMENTS_ALSO"
            + " 16404=MULTIPLE_AUTH_SUPPORTED ANOTHER_AUTH_FOLLOWS REDIRECT_SUPPORTED"
            + " 16430=IKEV2_FRAGMENTATION_SUPPORTED SIGNATURE_HASH_ALGORITHMS");

    private static final CodeTable NAMELESS = new CodeTable("0=Unknown");
    private static final Map<String, CodeTable> FIRST_VALUES = Map.of(
            "alg_enc",
                    new CodeTable("1=EncDesCbc EncIdeaCbc EncBlowfishCbc EncRc5R16B64Cbc EncTripleDesCbc EncCastCbc"
                            + " EncAesCbc EncCamelliaCbc"),
            "alg_hash", new CodeTable("1=HashMd5 HashSha HashTiger HashSha2_256 HashSha2_384 HashSha2_512"),
            "alg_auth",
                    new CodeTable("1=AuthPreSharedKey AuthDssSignatures AuthRsaSignatures AuthEncryptionWithRsa"
                            + " AuthRevisedEncryptionWithRsa AuthReserved AuthReserved AuthReserved AuthEcdsaSha256"
                            + " AuthEcdsaSha384 AuthEcdsaSha512"),
            "alg_dh",
                    new CodeTable("1=GroupDefault768BitModp GroupAlternate1024BitModpGroup GroupEc2nOnGp2p155"
                            + " GroupEc2nOnGp2p185 GroupModp1536Bit 14=GroupModp2048Bit GroupModp3072Bit GroupModp4096Bit"
                            + " GroupModp6144Bit GroupModp8192Bit GroupRandomEcp256 GroupRandomEcp384 GroupRandomEcp521"
                            + " GroupModp1024With160BitPrime GroupModp2048With224BitPrime GroupModp2048With256BitPrime"
                            + " GroupRandomEcp192 GroupRandomEcp224 GroupBrainpoolEcp224 GroupBrainpoolEcp256"
                            + " GroupBrainpoolEcp384 GroupBrainpoolEcp512"),
            "sa_life_type", new CodeTable("1=LifeTypeSeconds LifeTypeKilobytes"));
    private static final Map<String, CodeTable> SECOND_VALUES = Map.of(
            "alg_enc",
                    new CodeTable("ENCR_NULL ENCR_DES_IV64 ENCR_DES ENCR_3DES ENCR_RC5 ENCR_IDEA ENCR_CAST"
                            + " ENCR_BLOWFISH ENCR_3IDEA ENCR_DES_IV32 11=ENCR_NULL ENCR_AES_CBC ENCR_AES_CTR ENCR_AES_CCM_8"
                            + " ENCR_AES_CCM_12 ENCR_AES_CCM_16 18=ENCR_AES_GCM_8 ENCR_AES_GCM_12 ENCR_AES_GCM_16"
                            + " ENCR_NULL_AUTH_AES_GMAC 23=ENCR_CAMELLIA_CBC ENCR_CAMELLIA_CTR ENCR_CAMELLIA_CCM_8"
                            + " ENCR_CAMELLIA_CCM_12 ENCR_CAMELLIA_CCM_16 ENCR_CHACHA20_POLY1305"),
            "alg_prf",
                    new CodeTable("PRF_NULL PRF_HMAC_MD5 PRF_HMAC_SHA1 PRF_HMAC_TIGER PRF_AES128_XCBC"
                            + " PRF_HMAC_SHA2_256 PRF_HMAC_SHA2_384 PRF_HMAC_SHA2_512 PRF_AES128_CMAC"),
            "alg_auth",
                    new CodeTable("NONE AUTH_HMAC_MD5_96 AUTH_HMAC_SHA1_96 AUTH_DES_MAC AUTH_KPDK_MD5"
                            + " AUTH_AES_XCBC_96 AUTH_HMAC_MD5_128 AUTH_HMAC_SHA1_160 AUTH_AES_CMAC_96 AUTH_AES_128_GMAC"
                            + " AUTH_AES_192_GMAC AUTH_AES_256_GMAC AUTH_HMAC_SHA2_256_128 AUTH_HMAC_SHA2_384_192"
                            + " AUTH_HMAC_SHA2_512_256"),
            "alg_dh",
                    new CodeTable("None Modp768 Modp1024 5=Modp1536 14=Modp2048 Modp3072 Modp4096 Modp6144 Modp8192"
                            + " Ecp256 Ecp384 Ecp521 Modp1024s160 Modp2048s224 Modp2048s256 Ecp192 Ecp224 BrainpoolP224r1"
                            + " BrainpoolP256r1 BrainpoolP384r1 BrainpoolP512r1 Curve25519 Curve448"),
            "alg_esn", new CodeTable("NoESN ESN"));

    private IkeCodes() {}

    static String value(int version, Attribute attribute) {
        return (version == 1 ? FIRST_VALUES : SECOND_VALUES)
                .getOrDefault(attribute.name(), NAMELESS)
                .name(attribute.value(), "Unknown");
    }
}
