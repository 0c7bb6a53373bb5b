package dev.weir.cli.replay;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.model.Rule;
import java.io.IOException;
import java.util.Locale;

/** Small phrases that the validating commands share. */
public final class Words {
    private Words() {}

    /** As in "1 alert" and "2 alerts". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public static String times(long number) {
        return number == 1 ? "once" : number + " times";
    }

    /** The rule's file and line. */
    public static String place(Rule rule) {
        return rule.info().source().file() + ":" + rule.info().source().line();
    }

    /** The name of an enum's constant as users see it: {@code NOT_LOADED} is {@code not-loaded}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** JSON for people to read too. All but ASCII is escaped, so it is safe on a terminal. */
    public static String json(JsonNode tree) throws IOException {
        return new ObjectMapper()
                .writerWithDefaultPrettyPrinter()
                .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                .writeValueAsString(tree);
    }
}
