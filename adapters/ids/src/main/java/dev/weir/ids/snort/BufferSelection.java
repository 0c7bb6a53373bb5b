package dev.weir.ids.snort;

import dev.weir.engine.app.Catalog;
import dev.weir.ids.rule.Dialect;
import dev.weir.ids.rule.Span;
import dev.weir.ids.rule.SyntaxException;
import dev.weir.model.Inspection;
import dev.weir.model.Side;
import dev.weir.model.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which inspection each step of one rule joins. Selecting a buffer starts a new one, with its cursor at 0. In
 * Snort 2 a modifier moves a content into an HTTP buffer, which keeps one cursor for the whole rule.
 */
final class BufferSelection {
    private final Catalog catalog;
    private final Dialect dialect;
    private final List<Group> groups = new ArrayList<>();
    private final Map<View, Group> moved = new HashMap<>();

    private Group current = start(View.PACKET_DATA);
    private Group latest = current;
    private @Nullable Group decoded;
    private @Nullable SnortContent lastContent;

    /** The steps on one view. Later options may still change a content, so they are built last. */
    private static final class Group {
        final View view;
        final List<Supplier<Step>> steps = new ArrayList<>();

        Group(View view) {
            this.view = view;
        }

        List<Step> build() {
            return steps.stream().map(Supplier::get).toList();
        }
    }

    BufferSelection(Catalog catalog, Dialect dialect) {
        this.catalog = catalog;
        this.dialect = dialect;
    }

    void select(View view, Span place) throws SyntaxException {
        current = start(known(view, place));
        latest = current;
    }

    void selectDecoded(Span place) throws SyntaxException {
        if (decoded == null) {
            throw place.error("base64_data needs a base64_decode before it");
        }
        current = decoded;
        latest = decoded;
    }

    void add(SnortContent content) {
        lastContent = content;
        latest = current;
        current.steps.add(content);
    }

    void add(Step step) {
        latest = current;
        current.steps.add(() -> step);
    }

    /** Adds a step that, if it is relative, goes on from the step before it. */
    void addFollowing(Step step, boolean relative) {
        latest = relative ? latest : current;
        latest.steps.add(() -> step);
    }

    /** Adds a step to a view without selecting it. */
    void addTo(View view, Step step, Span place) throws SyntaxException {
        named(view, place).steps.add(() -> step);
    }

    /** Adds a step that tests a whole view, and has nothing to do with the steps around it. */
    void addApart(View view, Step step, Span place) throws SyntaxException {
        start(known(view, place)).steps.add(() -> step);
    }

    void addBase64(int offset, int length, boolean relative) {
        Group inner = new Group(View.PACKET_DATA);
        decoded = inner;
        (relative ? latest : current).steps.add(() -> new Step.DecodeBase64(offset, length, relative, inner.build()));
    }

    SnortContent lastContent(Span place) throws SyntaxException {
        if (lastContent == null) {
            throw place.error(place.quoted() + " needs a content before it");
        }
        return lastContent;
    }

    void moveLastContent(View view, Span place) throws SyntaxException {
        SnortContent content = lastContent(place);
        if (!current.steps.remove(content)) {
            throw place.error("the content before " + place.quoted() + " already has another buffer");
        }
        named(view, place).steps.add(content);
    }

    /** Builds the inspections of a rule for this direction. */
    List<Inspection> build(Side side) {
        List<Inspection> inspections = new ArrayList<>();
        View packetData = packetData(side);
        for (Group group : groups) {
            // In Snort 3, selecting a buffer is a test that it is there.
            boolean selects = dialect == Dialect.SNORT3 && !group.view.isPayload();
            if (!group.steps.isEmpty() || selects) {
                (group.view.equals(View.PACKET_DATA) ? packetData : group.view).inspect(group.build(), inspections);
            }
        }
        return inspections;
    }

    /** Beside an HTTP buffer, Snort 3's packet data is the message's body. */
    private View packetData(Side side) {
        if (dialect == Dialect.SNORT2
                || side == Side.EITHER
                || groups.stream().noneMatch(group -> group.view.buffer().startsWith("http."))) {
            return View.RAW_DATA;
        }
        return new View(side == Side.TO_SERVER ? "http.request_body" : "http.response_body", List.of());
    }

    private Group named(View view, Span place) throws SyntaxException {
        latest = moved.computeIfAbsent(known(view, place), this::start);
        return latest;
    }

    private View known(View view, Span place) throws SyntaxException {
        if (!view.isPayload() && catalog.rows(view.buffer()).isEmpty()) {
            throw place.unsupported("the keyword '" + place.lower() + "'");
        }
        return view;
    }

    private Group start(View view) {
        Group group = new Group(view);
        groups.add(group);
        return group;
    }
}
