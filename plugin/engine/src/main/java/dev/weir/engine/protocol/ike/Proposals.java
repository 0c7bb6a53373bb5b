package dev.weir.engine.protocol.ike;

import dev.weir.engine.base.FieldCursor;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the security association payloads of both versions, and judges the strength of version 2's. */
final class Proposals {
    private static final int SHORT_FORM = 0x8000;
    private static final int AUTHENTICATION_HEADER = 2;
    private static final int CIPHER = 1;
    private static final int RANDOM_FUNCTION = 2;
    private static final int INTEGRITY = 3;
    private static final int GROUP = 4;
    private static final int SEQUENCE_NUMBERS = 5;
    private static final int FIRST_STRONG_CIPHER = 12;
    private static final int FIRST_STRONG_FUNCTION = 3;
    private static final int FIRST_STRONG_INTEGRITY = 8;
    private static final Set<Integer> WEAK_GROUPS = Set.of(1, 2, 5, 22);
    private static final Set<Integer> SELF_AUTHENTICATING = Set.of(14, 15, 16, 18, 19, 20, 25, 26, 27, 28);

    private Proposals() {}

    /** The body of the next payload, proposal or transform, which all start with the same four bytes. */
    static FieldCursor nextBody(FieldCursor in) {
        return in.slice(in.skip(2).u16() - 4L);
    }

    static void read(FieldCursor in, IkeMessage message) {
        while (in.remaining() > 0) {
            FieldCursor proposal = nextBody(in);
            int protocol = proposal.skip(1).u8();
            proposal.skip(proposal.u8() + 1L); // the count of transforms, and the SPI
            if (message.major == 1) {
                while (proposal.remaining() > 0) {
                    message.proposals.add(readAttributes(nextBody(proposal).skip(4)));
                }
            } else if (!proposal.isOverrun()) {
                message.proposals.add(readTransforms(proposal, message));
                if (protocol == AUTHENTICATION_HEADER) {
                    message.raise("no_encryption");
                }
            }
        }
    }

    private static List<Attribute> readAttributes(FieldCursor in) {
        List<Attribute> attributes = new ArrayList<>();
        while (in.remaining() > 0) {
            int type = in.u16();
            FieldCursor value = in.slice((type & SHORT_FORM) != 0 ? 2 : in.u16());
            long number = value.number(Math.min(value.remaining(), Integer.BYTES));
            attributes.add(new Attribute(IkeCodes.ATTRIBUTES.name(type & ~SHORT_FORM, "unknown"), number));
        }
        return attributes;
    }

    private static List<Attribute> readTransforms(FieldCursor in, IkeMessage message) {
        List<Attribute> transforms = new ArrayList<>();
        boolean hasGroup = false;
        boolean authenticates = false;
        while (in.remaining() > 0) {
            FieldCursor transform = nextBody(in);
            int type = transform.u8();
            int id = transform.skip(1).u16();
            transforms.add(new Attribute(IkeCodes.TRANSFORMS.name(type, "unknown"), id));
            hasGroup |= type == GROUP;
            authenticates |= (type == INTEGRITY && id != 0) || (type == CIPHER && SELF_AUTHENTICATING.contains(id));
            String flaw = flaw(type, id);
            if (flaw != null) {
                message.raise(flaw);
            }
        }
        if (!hasGroup) {
            message.raise("weak_crypto_no_dh");
        }
        if (!authenticates) {
            message.raise("weak_crypto_no_auth");
        }
        return transforms;
    }

    private static @Nullable String flaw(int type, int id) {
        if (id == 0 && (type == RANDOM_FUNCTION || type == GROUP)) {
            return "invalid_proposal";
        }
        return switch (type) {
            case CIPHER -> id > 0 && id < FIRST_STRONG_CIPHER ? "weak_crypto_enc" : null;
            case RANDOM_FUNCTION -> id < FIRST_STRONG_FUNCTION ? "weak_crypto_prf" : null;
            case INTEGRITY -> id > 0 && id < FIRST_STRONG_INTEGRITY ? "weak_crypto_auth" : null;
            case GROUP -> WEAK_GROUPS.contains(id) ? "weak_crypto_dh" : null;
            case SEQUENCE_NUMBERS -> null;
            default -> "unknown_proposal";
        };
    }
}
