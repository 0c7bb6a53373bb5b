package dev.weir.engine.protocol.http;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The ASCII look-alikes that Windows servers put in place of other characters, as in code page 1252. */
final class BestFit {
    private static final char NONE = '?';
    private static final int FIRST_FULL_WIDTH = 0xFF01;
    private static final int LAST_FULL_WIDTH = 0xFF5E;

    /** The look-alikes of consecutive code points, by the first of them. */
    private static final NavigableMap<Integer, String> RUNS = new TreeMap<>(Map.ofEntries(
            Map.entry(0x0100, "AaAaAaCcCcCcCcDd?dEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi??JjKk?LlLlLl??LlNnNnNn???OoOo"),
            Map.entry(0x0150, "Oo??RrRrRrSsSsSs??TtTtTtUuUuUuUuUuUuWwYy?Z?Zz???b"),
            Map.entry(0x0197, "I??l????OOo?????????t??TUu?????z?????????|??!?????????AaIiOoUuUuUuUuUu?Aa????GgG"),
            Map.entry(0x01E7, "gKkOoOo??j"),
            Map.entry(0x0261, "g"),
            Map.entry(0x02B9, "'\"?'???????^???'??`?_"),
            Map.entry(0x0300, "`?^~??????????\""),
            Map.entry(0x0331, "__"),
            Map.entry(0x037E, ";"),
            Map.entry(0x0393, "G????T??????????S??F??O???????a??de??????????p??st?f"),
            Map.entry(0x04BB, "h"),
            Map.entry(0x0589, ":"),
            Map.entry(0x066A, "%"),
            Map.entry(0x2000, "       ?????????--?????="),
            Map.entry(0x2032, "'??`"),
            Map.entry(0x2044, "/"),
            Map.entry(0x2074, "45678??????n0123456789"),
            Map.entry(0x20A7, "P"),
            Map.entry(0x2102, "C????E??gHHHh?IILl?N??PPQRRR??????Z???Z?K?BCeeEF?Mo"),
            Map.entry(0x2212, "-??/\\*??v???8????|?????n????????????:?????~"),
            Map.entry(0x2261, "=??=="),
            Map.entry(0x2303, "^"),
            Map.entry(0x2320, "()???????<>"),
            Map.entry(0x2500, "-???????????+???+???+???+???+"),
            Map.entry(0x252C, "-???????-???????+"),
            Map.entry(0x2550, "-?++++++++++++??????------+++"),
            Map.entry(0x2584, "_"),
            Map.entry(0x2758, "|"),
            Map.entry(0x3000, " ???????<>"),
            Map.entry(0x301A, "[]")));

    private BestFit() {}

    /** The byte that stands for a code point: itself if it fits in one, else its look-alike, else the replacement. */
    static int of(int codePoint, int replacement) {
        if (codePoint <= 0xFF) {
            return codePoint;
        }
        int fit = NONE;
        Map.Entry<Integer, String> run = RUNS.floorEntry(codePoint);
        if (codePoint >= FIRST_FULL_WIDTH && codePoint <= LAST_FULL_WIDTH) {
            fit = codePoint - FIRST_FULL_WIDTH + '!';
        } else if (run != null && codePoint - run.getKey() < run.getValue().length()) {
            fit = run.getValue().charAt(codePoint - run.getKey());
        }
        return fit == NONE ? replacement : fit;
    }
}
