package dev.weir.cli.scan;

import java.io.IOException;

/** A way to take inputs through a matcher. */
interface InputScan {
    /** Scans one input to its end. After a failure to read it, the next input may still be scanned. */
    void scan(Input input) throws IOException;
}
