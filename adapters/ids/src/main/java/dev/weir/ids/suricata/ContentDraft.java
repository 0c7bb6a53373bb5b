package dev.weir.ids.suricata;

import dev.weir.ids.rule.Span;
import dev.weir.model.ByteString;
import dev.weir.model.Operand;
import dev.weir.model.Step;
import org.jspecify.annotations.Nullable;

/** A content, and what the options after it have said about it so far. */
final class ContentDraft implements PendingStep {
    final Span place;
    final ByteString bytes;
    final boolean negated;
    boolean caseless;
    boolean startsWith;
    boolean endsWith;
    boolean fastPattern;
    boolean fastPatternOnly;
    boolean rawBytes;

    @Nullable
    Operand offset;

    @Nullable
    Operand depth;

    @Nullable
    Operand distance;

    @Nullable
    Operand within;

    ContentDraft(Span place, ByteString bytes, boolean negated) {
        this.place = place;
        this.bytes = bytes;
        this.negated = negated;
    }

    boolean isAbsolute() {
        return offset != null || depth != null;
    }

    boolean isRelative() {
        return distance != null || within != null;
    }

    boolean hasByteIn(char first, char last) {
        for (int i = 0; i < bytes.length(); i++) {
            if (bytes.at(i) >= first && bytes.at(i) <= last) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Step build() {
        return new Step.FindBytes(
                bytes, negated, caseless, offset, depth, distance, within, endsWith, fastPattern, rawBytes);
    }
}
