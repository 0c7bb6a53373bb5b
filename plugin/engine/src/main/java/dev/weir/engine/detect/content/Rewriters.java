package dev.weir.engine.detect.content;

import com.google.common.net.InternetDomainName;
import dev.weir.automata.syntax.ByteSet;
import dev.weir.engine.base.ByteBuilder;
import dev.weir.engine.base.ByteView;
import dev.weir.engine.base.Bytes;
import dev.weir.engine.base.Digest;
import dev.weir.matcher.regex.Regex;
import dev.weir.matcher.regex.RegexResult;
import dev.weir.model.ByteString;
import dev.weir.model.Transform;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** Compiles transforms. */
public final class Rewriters {
    private static final int HEX = 16;
    private static final int INFLATE_STEP = 4096;

    private Rewriters() {}

    public static Rewriter compile(Transform transform) {
        if (transform instanceof Transform.Plain plain) {
            return plain(plain);
        } else if (transform instanceof Transform.Xor xor) {
            return xor(xor.key());
        } else if (transform instanceof Transform.Capture capture) {
            return firstGroup(Regex.compile(RuleRegexes.parse(capture.regex())));
        } else if (transform instanceof Transform.FromBase64 base64) {
            return (in, out, work) -> fromBase64(base64, in, out);
        }
        return (in, out, work) -> inflate((Transform.Inflate) transform, in, out);
    }

    private static Rewriter plain(Transform.Plain plain) {
        return switch (plain) {
            case COMPRESS_WHITESPACE -> (in, out, work) -> dropSpaces(in, out, true);
            case STRIP_WHITESPACE -> (in, out, work) -> dropSpaces(in, out, false);
            case STRIP_PSEUDO_HEADERS -> (in, out, work) -> stripPseudoHeaders(in, out);
            case TO_MD5 -> digest(Digest.MD5);
            case TO_SHA1 -> digest(Digest.SHA1);
            case TO_SHA256 -> digest(Digest.SHA256);
            case DOTPREFIX -> (in, out, work) -> prefixDot(in, out);
            case URL_DECODE -> (in, out, work) -> urlDecode(in, out);
            case TO_LOWERCASE -> (in, out, work) -> flipCase(in, out, 'A', 'Z');
            case TO_UPPERCASE -> (in, out, work) -> flipCase(in, out, 'a', 'z');
            case HEADER_LOWERCASE -> (in, out, work) -> lowerHeaderNames(in, out);
            case DOMAIN -> (in, out, work) -> domainPart(in, out, true);
            case SNORT_URI -> (in, out, work) -> SnortForms.uri(in, out);
            case SNORT_ESCAPES -> (in, out, work) -> SnortForms.escapes(in, out);
            case STRIP_COOKIES -> (in, out, work) -> SnortForms.stripCookies(in, out);
            case TRIM_LINE_ENDS -> (in, out, work) -> SnortForms.trimLineEnds(in, out);
            case TLD -> (in, out, work) -> domainPart(in, out, false);
        };
    }

    private static boolean dropSpaces(ByteView in, ByteBuilder out, boolean keepFirst) {
        boolean afterSpace = false;
        for (int at = in.from(); at < in.to(); at++) {
            int symbol = Bytes.u8(in.data(), at);
            boolean space = ByteSet.SPACE.contains(symbol);
            if (!space || (keepFirst && !afterSpace)) {
                out.append(symbol);
            }
            afterSpace = space;
        }
        return true;
    }

    private static boolean stripPseudoHeaders(ByteView in, ByteBuilder out) {
        int start = in.from();
        while (start < in.to()) {
            int newline = Bytes.indexOf(in.data(), start, in.to(), '\n');
            int end = newline < 0 ? in.to() : newline + 1;
            if (in.data()[start] != ':') {
                out.append(in.data(), start, end);
            }
            start = end;
        }
        return true;
    }

    private static Rewriter digest(Digest digest) {
        return (in, out, work) -> {
            out.append(digest.of(in.data(), in.from(), in.to()));
            return in.length() > 0;
        };
    }

    private static boolean prefixDot(ByteView in, ByteBuilder out) {
        out.append('.');
        out.append(in);
        return in.length() > 0;
    }

    private static boolean urlDecode(ByteView in, ByteBuilder out) {
        byte[] data = in.data();
        int at = in.from();
        while (at < in.to()) {
            boolean escape = data[at] == '%' && at + 2 < in.to();
            int high = escape ? Character.digit(data[at + 1], HEX) : -1;
            int low = escape ? Character.digit(data[at + 2], HEX) : -1;
            if (high >= 0 && low >= 0) {
                out.append(high * HEX + low);
                at += 3;
            } else {
                out.append(data[at] == '+' ? ' ' : data[at]);
                at++;
            }
        }
        return true;
    }

    private static boolean flipCase(ByteView in, ByteBuilder out, char first, char last) {
        for (int at = in.from(); at < in.to(); at++) {
            int symbol = in.data()[at];
            out.append(symbol >= first && symbol <= last ? symbol ^ ('a' - 'A') : symbol);
        }
        return true;
    }

    private static boolean lowerHeaderNames(ByteView in, ByteBuilder out) {
        boolean inValue = false;
        for (int at = in.from(); at < in.to(); at++) {
            int symbol = in.data()[at];
            inValue = symbol == ':' || (inValue && symbol != '\n');
            out.append(inValue ? symbol : Bytes.lower(symbol));
        }
        return true;
    }

    private static boolean domainPart(ByteView in, ByteBuilder out, boolean registrable) {
        String host = in.toString();
        if (!InternetDomainName.isValid(host)) {
            return false;
        }
        InternetDomainName suffix = InternetDomainName.from(host).publicSuffix();
        // A suffix that the list lacks counts as one label.
        int labels = (suffix == null ? 1 : suffix.parts().size()) + (registrable ? 1 : 0);
        int start = host.length();
        for (int i = 0; i < labels; i++) {
            if (start < 0) {
                return false;
            }
            start = host.lastIndexOf('.', start - 1);
        }
        out.appendAscii(host.substring(start + 1));
        return true;
    }

    private static Rewriter xor(ByteString key) {
        return (in, out, work) -> {
            for (int i = 0; i < in.length(); i++) {
                out.append(in.data()[in.from() + i] ^ key.at(i % key.length()));
            }
            return true;
        };
    }

    private static Rewriter firstGroup(Regex regex) {
        return (in, out, work) -> {
            if (work.find(regex, in.data(), in.from(), in.to(), in.from()) != RegexResult.MATCH
                    || work.regexes.start(1) < 0) {
                return false;
            }
            out.append(in.data(), work.regexes.start(1), work.regexes.end(1));
            return true;
        };
    }

    private static boolean fromBase64(Transform.FromBase64 transform, ByteView in, ByteBuilder out) {
        int available = in.length() - transform.offset();
        int count = transform.length() == 0 ? available : transform.length();
        if (count > 0 && count <= available) {
            int start = in.from() + transform.offset();
            Base64Decoder.decode(in.data(), start, start + count, transform.mode(), out);
        }
        return out.length() > 0;
    }

    private static boolean inflate(Transform.Inflate transform, ByteView in, ByteBuilder out) {
        InputStream packed = new ByteArrayInputStream(in.data(), in.from(), in.length());
        try (InputStream plain = transform.gzip() ? new GZIPInputStream(packed) : new InflaterInputStream(packed)) {
            int read = 0;
            while (read >= 0 && out.length() < transform.maxSize()) {
                out.reserve(INFLATE_STEP);
                read = plain.read(out.data(), out.length(), Math.min(INFLATE_STEP, transform.maxSize() - out.length()));
                out.setLength(out.length() + Math.max(read, 0));
            }
            return true;
        } catch (IOException cutShortOrDamaged) {
            // What came out before the damage is still inspected.
            return true;
        }
    }
}
