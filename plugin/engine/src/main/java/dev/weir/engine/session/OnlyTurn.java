package dev.weir.engine.session;

/** The turn of a worker that has no others to wait for: each time that it is asked, it has moved on. */
final class OnlyTurn implements Turn {
    private long item;

    @Override
    public void awaitTurn() {}

    @Override
    public void awaitItem(long earlier, long workers) {}

    @Override
    public long item() {
        return ++item;
    }

    @Override
    public long rank() {
        return 0;
    }
}
