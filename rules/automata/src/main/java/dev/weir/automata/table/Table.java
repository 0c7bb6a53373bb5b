package dev.weir.automata.table;

import java.io.IOException;
import java.util.List;

/** A compiled structure made of flat arrays, which nobody may change. */
public interface Table {
    void writeTo(TableWriter out) throws IOException;

    /** Returns the size of the arrays. */
    long bytes();

    /** Returns the size of the arrays of all the tables. */
    static long bytesOf(List<? extends Table> tables) {
        long sum = 0;
        for (Table table : tables) {
            sum += table.bytes();
        }
        return sum;
    }
}
