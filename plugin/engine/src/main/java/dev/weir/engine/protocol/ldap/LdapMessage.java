package dev.weir.engine.protocol.ldap;

import dev.weir.engine.app.CodeTable;
import dev.weir.engine.app.Row;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.der.DerReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request or response, as the bytes within its envelope. */
final class LdapMessage {
    static final int BIND = 0;
    static final int UNBIND = 2;
    static final int SEARCH = 3;
    static final int ENTRY = 4;
    static final int MODIFY = 6;
    static final int ADD = 8;
    static final int DELETE = 10;
    static final int RENAME = 12;
    static final int COMPARE = 14;
    static final int ABANDON = 16;
    static final int REFERENCE = 19;
    static final int EXTENDED = 23;
    static final int EXTENDED_RESPONSE = 24;
    static final int INTERMEDIATE = 25;
    static final CodeTable OPERATIONS = new CodeTable(
            "bind_request bind_response unbind_request search_request"
                    + " search_result_entry search_result_done modify_request modify_response add_request add_response"
                    + " del_request del_response mod_dn_request mod_dn_response compare_request compare_response"
                    + " abandon_request 19=search_result_reference 23=extended_request extended_response intermediate_response");
    static final CodeTable RESULTS = new CodeTable("success operations_error protocol_error time_limit_exceeded"
            + " size_limit_exceeded compare_false compare_true auth_method_not_supported stronger_auth_required"
            + " 10=referral admin_limit_exceeded unavailable_critical_extension confidentiality_required"
            + " sasl_bind_in_progress 16=no_such_attribute undefined_attribute_type inappropriate_matching"
            + " constraint_violation attribute_or_value_exists invalid_attribute_syntax 32=no_such_object alias_problem"
            + " invalid_dns_syntax is_leaf alias_dereferencing_problem 48=inappropriate_authentication"
            + " invalid_credentials insufficient_access_rights busy unavailable unwilling_to_perform loop_detect"
            + " 60=sort_control_missing offset_range_error 64=naming_violation object_class_violation"
            + " not_allowed_on_non_leaf not_allowed_on_rdn entry_already_exists object_class_mods_prohibited"
            + " results_too_large affects_multiple_dsas 76=control_error 80=other server_down local_error"
            + " encoding_error decoding_error timeout auth_unknown filter_error user_canceled param_error no_memory"
            + " connect_error not_supported control_not_found no_results_returned more_results_to_return client_loop"
            + " referral_limit_exceeded 100=invalid_response ambiguous_response 112=tls_not_supported"
            + " intermediate_response unknown_type 118=canceled no_such_operation too_late cannot_cancel"
            + " assertion_failed authorization_denied 4096=e_sync_refresh_required 16654=no_operation");

    private static final int APPLICATION = 0x40;
    private static final int CLASS_BITS = 0xC0;
    private static final int NUMBER_BITS = 0x1F;
    private static final int SEARCH_ATTRIBUTES = 7;
    private static final byte[] START_TLS = Bytes.ascii("1.3.6.1.4.1.1466.20037");

    final long id;
    final int operation;
    private final byte[] bytes;

    private LdapMessage(long id, int operation, byte[] bytes) {
        this.id = id;
        this.operation = operation;
        this.bytes = bytes;
    }

    /** Reads the envelope that the cursor stands on; null if it holds no message. */
    static @Nullable LdapMessage read(DerReader envelope) {
        DerReader fields = envelope.inside();
        if (!fields.next(DerReader.INTEGER)) {
            return null;
        }
        long id = fields.integer();
        boolean known = fields.next()
                && (fields.tag() & CLASS_BITS) == APPLICATION
                && OPERATIONS.has(fields.tag() & NUMBER_BITS);
        return known ? new LdapMessage(id, fields.tag() & NUMBER_BITS, envelope.contents()) : null;
    }

    int length() {
        return bytes.length;
    }

    /** Stands on the operation; its controls come next. */
    DerReader body() {
        return nth(new DerReader(bytes, 0, bytes.length), 1);
    }

    DerReader field(int index) {
        return nth(body().inside(), index);
    }

    /** Moves to an element, or returns an empty cursor if there are too few. */
    static DerReader nth(DerReader reader, int index) {
        for (int i = 0; i <= index; i++) {
            if (!reader.next()) {
                return new DerReader(reader.data(), 0, 0);
            }
        }
        return reader;
    }

    /** Whether this is a response that ends its exchange. */
    boolean hasResult() {
        return operation == EXTENDED_RESPONSE || (operation < ABANDON && operation % 2 == 1 && operation != SEARCH);
    }

    boolean isResponse() {
        return hasResult() || operation == ENTRY || operation == REFERENCE || operation == INTERMEDIATE;
    }

    long result() {
        return hasResult() ? field(0).integer() : Row.ABSENT;
    }

    boolean startsTls() {
        return operation == EXTENDED && field(0).contentsEqual(START_TLS);
    }

    /** The distinguished name that the message is about, if there is one. */
    @Nullable
    DerReader name() {
        return switch (operation) {
            case SEARCH, ENTRY, MODIFY, ADD, RENAME, COMPARE -> field(0);
            case DELETE -> body();
            default -> operation == BIND || hasResult() ? field(1) : null;
        };
    }

    void collectAttributeTypes(List<byte[]> types) {
        if (operation == COMPARE) {
            types.add(nth(field(1).inside(), 0).contents());
        } else if (operation == SEARCH || operation == ENTRY || operation == ADD || operation == MODIFY) {
            DerReader item = field(operation == SEARCH ? SEARCH_ATTRIBUTES : 1).inside();
            while (item.next()) {
                DerReader attribute = operation == MODIFY ? nth(item.inside(), 1) : item;
                types.add((operation == SEARCH ? attribute : nth(attribute.inside(), 0)).contents());
            }
        }
    }
}
