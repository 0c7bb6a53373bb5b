package dev.weir.engine.detect.intel;

import com.google.common.base.Splitter;
import dev.weir.engine.base.Settings;
import dev.weir.model.Dataset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The scores of addresses, by category, from the files that the configuration names. */
final class Reputations {
    private static final String CATEGORIES = "reputation-categories-file";
    private static final String FILES = "reputation-files";
    private static final int LARGEST_CATEGORY = 59;
    private static final int LARGEST_SCORE = 127;

    private final Map<String, Category> byName = new HashMap<>();

    private record Category(PrefixScores v4, PrefixScores v6) {}

    private record Listed(List<PrefixScores.Network> v4, List<PrefixScores.Network> v6) {}

    Reputations(Settings settings, List<Problem> problems) throws DataException {
        if (settings.text(CATEGORIES).isEmpty() || settings.list(FILES).isEmpty()) {
            throw new DataException("iprep needs the settings " + CATEGORIES + " and " + FILES);
        }
        Map<String, Integer> numbers = new HashMap<>();
        Map<Integer, Listed> listed = new HashMap<>();
        new DataLines(Folders.path(settings.text(CATEGORIES).orElseThrow()), problems).forEach(line -> {
            List<String> fields = fields(line, 2, "number,name,description");
            int number = Values.wholeNumber(fields.get(0), LARGEST_CATEGORY, "a category");
            numbers.putIfAbsent(fields.get(1), number);
            listed.putIfAbsent(number, new Listed(new ArrayList<>(), new ArrayList<>()));
            return true;
        });
        Path folder = Folders.path(settings.text("default-reputation-path").orElse(""));
        for (String name : settings.list(FILES)) {
            new DataLines(folder.resolve(Folders.path(name)), problems).forEach(line -> add(line, listed));
        }
        numbers.forEach((name, number) -> {
            Listed networks = Objects.requireNonNull(listed.get(number));
            byName.put(name, new Category(new PrefixScores(networks.v4()), new PrefixScores(networks.v6())));
        });
    }

    boolean hasCategory(String name) {
        return byName.containsKey(name);
    }

    /** An address's score, or {@link PrefixScores#NONE}. */
    int score(String category, int version, long high, long low) {
        Category scores = Objects.requireNonNull(byName.get(category));
        return (version == 4 ? scores.v4() : scores.v6()).score(high, low);
    }

    private static boolean add(String line, Map<Integer, Listed> listed) throws DataException {
        List<String> fields = fields(line, 3, "address,category,score");
        if (fields.get(0).equalsIgnoreCase("ip")) {
            // The heading of the columns.
            return true;
        }
        List<String> network = Splitter.on('/').limit(2).splitToList(fields.get(0));
        Address address = Address.of(Values.parse(Dataset.Type.IP, network.get(0)));
        int width = address.version() == 4 ? Integer.SIZE : PrefixScores.ADDRESS_BITS;
        int bits = network.size() == 1 ? width : Values.wholeNumber(network.get(1), width, "a prefix length");
        Listed category = listed.get(Values.wholeNumber(fields.get(1), LARGEST_CATEGORY, "a category"));
        int score = Values.wholeNumber(fields.get(2), LARGEST_SCORE, "a score");
        if (category != null) {
            (address.version() == 4 ? category.v4() : category.v6())
                    .add(new PrefixScores.Network(
                            address.high(), address.low(), PrefixScores.ADDRESS_BITS - width + bits, score));
        }
        return true;
    }

    private static List<String> fields(String line, int least, String expected) throws DataException {
        List<String> fields = Splitter.on(',').trimResults().splitToList(line);
        if (fields.size() < least) {
            throw new DataException("expected " + expected);
        }
        return fields;
    }
}
