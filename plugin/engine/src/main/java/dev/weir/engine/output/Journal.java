package dev.weir.engine.output;

import dev.weir.engine.detect.Alert;

/** Keeps one worker's records until they are merged with those of the others. */
public interface Journal {
    /** Where the records of one log go, by its place in the list of logs. */
    Records recordsOf(int log);

    /** Says that the records up to {@link #endAlert} stand or fall with this alert. */
    void beginAlert(Alert alert);

    void endAlert();
}
