package dev.weir.engine.protocol.krb5;

import dev.weir.engine.app.CodeTable;
import dev.weir.engine.app.PlainTransaction;
import dev.weir.engine.app.RecordWriter;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Direction;
import java.util.Arrays;
import java.util.List;

/** A request to a key distribution centre, its reply, or an error. */
final class KerberosMessage extends PlainTransaction {
    static final int AS_REQUEST = 10;
    static final int AS_REPLY = 11;
    static final int TGS_REQUEST = 12;
    static final int TGS_REPLY = 13;
    static final int AP_REQUEST = 14;
    static final int ERROR = 30;

    private static final CodeTable TYPES =
            new CodeTable("10=KRB_AS_REQ KRB_AS_REP KRB_TGS_REQ KRB_TGS_REP KRB_AP_REQ KRB_AP_REP 30=KRB_ERROR");
    private static final CodeTable ERRORS = new CodeTable("KDC_ERR_NONE KDC_ERR_NAME_EXP KDC_ERR_SERVICE_EXP"
            + " KDC_ERR_BAD_PVNO KDC_ERR_C_OLD_MAST_KVNO KDC_ERR_S_OLD_MAST_KVNO KDC_ERR_C_PRINCIPAL_UNKNOWN"
            + " KDC_ERR_S_PRINCIPAL_UNKNOWN KDC_ERR_PRINCIPAL_NOT_UNIQUE KDC_ERR_NULL_KEY KDC_ERR_CANNOT_POSTDATE"
            + " KDC_ERR_NEVER_VALID KDC_ERR_POLICY KDC_ERR_BADOPTION KDC_ERR_ETYPE_NOSUPP KDC_ERR_SUMTYPE_NOSUPP"
            + " KDC_ERR_PADATA_TYPE_NOSUPP KDC_ERR_TRTYPE_NOSUPP KDC_ERR_CLIENT_REVOKED KDC_ERR_SERVICE_REVOKED"
            + " KDC_ERR_TGT_REVOKED KDC_ERR_CLIENT_NOTYET KDC_ERR_SERVICE_NOTYET KDC_ERR_KEY_EXPIRED"
            + " KDC_ERR_PREAUTH_FAILED KDC_ERR_PREAUTH_REQUIRED KDC_ERR_SERVER_NOMATCH KDC_ERR_MUST_USE_USER2USER"
            + " KDC_ERR_PATH_NOT_ACCEPTED KDC_ERR_SVC_UNAVAILABLE 31=KRB_AP_ERR_BAD_INTEGRITY KRB_AP_ERR_TKT_EXPIRED"
            + " KRB_AP_ERR_TKT_NYV KRB_AP_ERR_REPEAT KRB_AP_ERR_NOT_US KRB_AP_ERR_BADMATCH KRB_AP_ERR_SKEW"
            + " KRB_AP_ERR_BADADDR KRB_AP_ERR_BADVERSION KRB_AP_ERR_MSG_TYPE KRB_AP_ERR_MODIFIED KRB_AP_ERR_BADORDER"
            + " 44=KRB_AP_ERR_BADKEYVER KRB_AP_ERR_NOKEY KRB_AP_ERR_MUT_FAIL KRB_AP_ERR_BADDIRECTION KRB_AP_ERR_METHOD"
            + " KRB_AP_ERR_BADSEQ KRB_AP_ERR_INAPP_CKSUM KRB_AP_PATH_NOT_ACCEPTED KRB_ERR_RESPONSE_TOO_BIG"
            + " 60=KRB_ERR_GENERIC KRB_ERR_FIELD_TOOLONG KDC_ERROR_CLIENT_NOT_TRUSTED KDC_ERROR_KDC_NOT_TRUSTED"
            + " KDC_ERROR_INVALID_SIG KDC_ERR_KEY_TOO_WEAK KDC_ERR_CERTIFICATE_MISMATCH KRB_AP_ERR_NO_TGT"
            + " KDC_ERR_WRONG_REALM KRB_AP_ERR_USER_TO_USER_REQUIRED");
    private static final byte[] EMPTY = Bytes.ascii("<empty>");

    final int type;
    List<byte[]> client = List.of();
    List<byte[]> service = List.of();
    long error = Row.ABSENT;
    long ticketCipher = Row.ABSENT;
    private byte[] realm = EMPTY;
    private long cipher = Row.ABSENT;
    private int failedRequest;

    KerberosMessage(int type, Direction way) {
        super(way);
        this.type = type;
    }

    /** Each of the readers returns whether the fields that must be there are. */
    boolean readRequest(Fields request) {
        Fields body = request.sequence(4);
        client = body.principal(1);
        realm = body.value(2).contents();
        service = body.principal(3);
        return body.has(2);
    }

    boolean readReply(Fields reply) {
        realm = reply.value(3).contents();
        client = reply.principal(4);
        Fields ticket = Fields.within(reply.value(5));
        service = ticket.principal(2);
        ticketCipher = ticket.sequence(3).integer(0);
        cipher = reply.sequence(6).integer(0);
        if (cipher != Row.ABSENT && Ciphers.isWeak(cipher)) {
            raise("weak_encryption");
        }
        return cipher != Row.ABSENT;
    }

    boolean readError(Fields failure, int requestType) {
        failedRequest = requestType;
        error = failure.integer(6);
        realm = failure.has(7) ? failure.value(7).contents() : EMPTY;
        client = failure.principal(8);
        service = failure.principal(10);
        return error != Row.ABSENT;
    }

    @Override
    public void describe(RecordWriter record) {
        record.beginObject("krb5");
        record.text("msg_type", TYPES.name(type));
        if (type == ERROR) {
            record.text("failed_request", TYPES.name(failedRequest, "UNKNOWN"));
            record.text("error_code", ERRORS.name(error, "ErrorCode(" + error + ")"));
        }
        record.text("cname", joined(client));
        record.text("realm", realm);
        record.text("sname", joined(service));
        record.text("encryption", cipher == Row.ABSENT ? "<none>" : Ciphers.name(cipher));
        record.flag("weak_encryption", cipher != Row.ABSENT && Ciphers.isWeak(cipher));
        if (ticketCipher != Row.ABSENT) {
            record.text("ticket_encryption", Ciphers.name(ticketCipher));
            record.flag("ticket_weak_encryption", Ciphers.isWeak(ticketCipher));
        }
        record.endObject();
    }

    private static byte[] joined(List<byte[]> parts) {
        ByteBuilder name = new ByteBuilder();
        for (byte[] part : parts) {
            name.append(part);
            name.append('/');
        }
        return parts.isEmpty() ? EMPTY : Arrays.copyOf(name.data(), name.length() - 1);
    }
}
