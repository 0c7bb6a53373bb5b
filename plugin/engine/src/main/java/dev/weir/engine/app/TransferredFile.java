package dev.weir.engine.app;

/** A file that a transaction carries. */
public interface TransferredFile {
    /** Writes the file's members (name, size, state, hashes) into the object that is open. */
    void describe(RecordWriter record);

    /** Whether all of the file that will be seen has been seen. */
    boolean isClosed();

    /** Asks for the file to be kept in the file store. */
    void store();

    /** Asks likewise on behalf of a rule, which the file's records then name. */
    void storeFor(long sid);
}
