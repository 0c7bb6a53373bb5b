package dev.weir.engine.protocol.smtp;

import dev.weir.engine.base.Settings;
import dev.weir.engine.file.WindowSizes;
import java.util.ArrayList;
import java.util.List;

/** The settings under {@code app-layer.protocols.smtp}. */
final class SmtpOptions {
    private static final int DEFAULT_HEADER_VALUE = 2000;

    final boolean rawExtraction;
    final boolean decodesMime;
    final boolean decodesBase64;
    final boolean decodesQuotedPrintable;
    final boolean hashesBody;
    final boolean keepsScheme;
    final int longestHeaderValue;
    /** Each with its {@code ://}; empty if URLs are not extracted. */
    final List<String> schemes = new ArrayList<>();

    final WindowSizes window;

    SmtpOptions(Settings all) {
        Settings smtp = all.below("app-layer.protocols.smtp");
        decodesMime = smtp.flag("mime.decode-mime", true);
        rawExtraction = smtp.flag("raw-extraction", false) && !decodesMime;
        decodesBase64 = smtp.flag("mime.decode-base64", true);
        decodesQuotedPrintable = smtp.flag("mime.decode-quoted-printable", true);
        hashesBody = smtp.flag("mime.body-md5", false);
        keepsScheme = smtp.flag("mime.log-url-scheme", false);
        longestHeaderValue = smtp.limit("mime.header-value-depth", DEFAULT_HEADER_VALUE);
        if (smtp.flag("mime.extract-urls", true)) {
            List<String> given = smtp.list("mime.extract-urls-schemes");
            for (String scheme : given.isEmpty() ? List.of("http") : given) {
                schemes.add(scheme.concat("://"));
            }
        }
        window = new WindowSizes(
                0,
                smtp.limit("inspected-tracker.content-inspect-min-size", WindowSizes.DEFAULTS.minimal()),
                smtp.limit("inspected-tracker.content-inspect-window", WindowSizes.DEFAULTS.window()));
    }
}
