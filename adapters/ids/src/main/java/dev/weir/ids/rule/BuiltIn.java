package dev.weir.ids.rule;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads the tables that ship inside the program. */
public final class BuiltIn {
    private BuiltIn() {}

    /** The entries of a text resource beside a class. */
    public static List<Span> entries(Class<?> owner, String name) {
        try (InputStream table = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            List<Span> entries = new ArrayList<>();
            for (RuleText entry : RuleText.split(TextFile.of(name, table.readAllBytes()))) {
                entries.add(entry.joined());
            }
            return entries;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InputException e) {
            throw new IllegalStateException("the built-in " + name + " is damaged", e);
        }
    }
}
