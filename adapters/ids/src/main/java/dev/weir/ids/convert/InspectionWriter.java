package dev.weir.ids.convert;

import com.google.common.base.Splitter;
import dev.weir.model.Inspection;
import dev.weir.model.Step;
import dev.weir.model.Transform;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes one rule's inspections: the buffer of each, as the dialect selects it, and then its steps. */
final class InspectionWriter {
    private static final Map<String, String> SNORT_BUFFERS = Splitter.on(' ')
            .withKeyValueSeparator('=')
            .split("payload=pkt_data file.data=file_data http.response_body=file_data dcerpc.stub_data=dce_stub_data"
                    + " sip.header=sip_header sip.body=sip_body http.uri=http_uri http.uri.raw=http_raw_uri"
                    + " http.header=http_header http.header.raw=http_raw_header http.cookie=http_cookie"
                    + " http.request_body=http_client_body http.method=http_method http.stat_code=http_stat_code"
                    + " http.stat_msg=http_stat_msg");
    private static final Map<String, String> SNORT_3_BUFFERS = Splitter.on(';')
            .withKeyValueSeparator('=')
            .split("http.protocol=http_version;http.request_line=http_raw_request;http.response_line=http_raw_status;"
                    + "http.user_agent=http_raw_header:field user-agent;http.host=http_raw_header:field host;"
                    + "http.host.raw=http_raw_header:field host;http.referer=http_raw_header:field referer;"
                    + "http.accept=http_raw_header:field accept;http.server=http_raw_header:field server;"
                    + "http.content_type=http_raw_header:field content-type;"
                    + "http.content_len=http_raw_header:field content-length;"
                    + "http.connection=http_raw_header:field connection;http.location=http_raw_header:field location");
    private static final Set<Transform> SNORT_FORMS = Set.of(
            Transform.Plain.SNORT_URI,
            Transform.Plain.SNORT_ESCAPES,
            Transform.Plain.STRIP_COOKIES,
            Transform.Plain.TRIM_LINE_ENDS);
    private static final Pattern SIP_LIST = Pattern.compile("\\^\\(\\?:([\\w|\\\\-]+)\\)\\$");

    private final Draft draft;
    private String selected = "pkt_data";
    private boolean selectedPart;

    InspectionWriter(Draft draft) {
        this.draft = draft;
    }

    void write(List<Inspection> inspections) throws Inexpressible {
        for (Inspection inspection : draft.isSuricata() ? grouped(inspections) : inspections) {
            if (inspection.kind() == Inspection.Kind.FRAME || inspection.presence() != Inspection.Presence.REQUIRED) {
                throw draft.refuse(inspection.kind() == Inspection.Kind.FRAME ? "a frame" : "an absent buffer");
            }
            noteDifferences(inspection);
            if (draft.isSuricata()) {
                forSuricata(inspection);
            } else if (!writeSipList(inspection)) {
                forSnort(inspection, inspections);
            }
        }
    }

    /** Suricata warns of a buffer that is named twice, so those of one name come together, unless order matters. */
    private static List<Inspection> grouped(List<Inspection> inspections) {
        boolean storesNumbers = inspections.stream()
                .flatMap(inspection -> inspection.steps().stream())
                .anyMatch(step -> step instanceof Step.ExtractNumber || step instanceof Step.ComputeNumber);
        List<String> order = inspections.stream().map(InspectionWriter::nearest).toList();
        return storesNumbers
                ? inspections
                : inspections.stream()
                        .sorted(Comparator.comparingInt(inspection -> order.indexOf(nearest(inspection))))
                        .toList();
    }

    /** The Suricata buffer that is nearest to one of Snort's. */
    private static String nearest(Inspection inspection) {
        if (inspection.transforms().contains(Transform.Plain.SNORT_URI)) {
            return "http.uri";
        }
        return inspection.transforms().contains(Transform.Plain.STRIP_COOKIES) ? "http.header" : inspection.buffer();
    }

    private void forSuricata(Inspection inspection) throws Inexpressible {
        String buffer = nearest(inspection);
        if (buffer.equals("sip.header") || buffer.equals("sip.body")) {
            draft.note("it now searches the whole SIP message, not its " + buffer.substring("sip.".length()));
            buffer = Inspection.PAYLOAD;
        }
        boolean isPart = inspection.transforms().stream().anyMatch(Transform.Capture.class::isInstance);
        if (isPart || selectedPart || !buffer.equals(selected)) {
            select(buffer.equals(Inspection.PAYLOAD) ? "pkt_data" : buffer);
        }
        selectedPart = isPart;
        for (Transform transform : inspection.transforms()) {
            if (transform instanceof Transform.Capture part) {
                draft.add("pcrexform", "\"(?is)" + part.regex().pattern() + '"');
            }
        }
        if (inspection.steps().isEmpty()) {
            draft.add("bsize", ">0");
        }
        new StepWriter(draft, selected).write(inspection.steps());
        if (inspection.steps().stream().anyMatch(Step.DecodeBase64.class::isInstance)) {
            // Decoded data is left by way of pkt_data.
            selected = "pkt_data";
        }
    }

    private void forSnort(Inspection inspection, List<Inspection> all) throws Inexpressible {
        for (Transform transform : inspection.transforms()) {
            if (!SNORT_FORMS.contains(transform)) {
                throw draft.refusePart(transform);
            }
        }
        String buffer = nearest(inspection);
        String keyword = SNORT_BUFFERS.getOrDefault(buffer, draft.isSnort3() ? SNORT_3_BUFFERS.get(buffer) : null);
        if (keyword == null) {
            throw draft.refuse("the buffer " + buffer);
        }
        if (draft.isSnort3()
                && keyword.equals("pkt_data")
                && all.stream().anyMatch(other -> other.buffer().startsWith("http."))) {
            keyword = "raw_data";
        }
        // Snort 2 has modifiers in place of HTTP's sticky buffers.
        select(!draft.isSnort3() && keyword.startsWith("http_") ? "pkt_data" : keyword);
        new StepWriter(draft, keyword).write(inspection.steps());
    }

    private void select(String keyword) {
        if (!keyword.equals(selected) || !keyword.equals("pkt_data")) {
            draft.add(keyword);
        }
        selected = keyword;
    }

    private boolean writeSipList(Inspection inspection) {
        if (!inspection.buffer().matches("sip\\.(method|stat_code)")
                || inspection.steps().size() != 1
                || !(inspection.steps().get(0) instanceof Step.FindRegex find)) {
            return false;
        }
        Matcher list = SIP_LIST.matcher(find.regex().pattern());
        if (list.matches()) {
            String items = list.group(1).replace("\\d", "").replace('|', ',');
            draft.add(inspection.buffer().replace('.', '_'), (find.negated() ? "!" : "") + items);
        }
        return list.matches();
    }

    /** Buffers of one name differ between dialects, but only a rule that looks for certain bytes can tell. */
    private void noteDifferences(Inspection inspection) {
        String buffer = nearest(inspection);
        boolean decoded = inspection.transforms().contains(Transform.Plain.SNORT_ESCAPES);
        boolean trimmed = inspection.transforms().contains(Transform.Plain.TRIM_LINE_ENDS);
        boolean fromSnort = inspection.transforms().contains(Transform.Plain.SNORT_URI);
        for (Step step : inspection.steps()) {
            String text = step instanceof Step.FindBytes find ? find.bytes().toString() : "";
            if (buffer.equals("http.uri") && fromSnort == draft.isSuricata() && text.matches(".*([+% ]|5C).*")) {
                draft.note("only Snort decodes a URI twice, and reads '+' as a space and '\\' in a query as '/'");
            }
            if (buffer.matches("http\\.(header|cookie|request_body)")
                    && decoded != draft.isSnort3()
                    && text.contains("%")) {
                draft.note("only Snort 3 decodes percent escapes in headers, cookies and request bodies");
            }
            if (buffer.startsWith("http.header") && trimmed != draft.isSnort3() && text.endsWith("0A|")) {
                draft.note("only Snort 3 leaves out the line breaks after the last header");
            }
        }
        if (buffer.equals("http.host")) {
            draft.note("the host keeps its case and its port");
        }
    }
}
