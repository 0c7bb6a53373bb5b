package dev.weir.gpu.scan;

/** A job of a batch, or a part of a long one, and where its matches lie among those found for the batch. */
final class Piece {
    final int job;
    final GpuUnit unit;
    final byte[] data;
    final int from;
    final int to;

    int firstMatch;
    int endMatch;

    Piece(int job, GpuUnit unit, byte[] data, int from, int to) {
        this.job = job;
        this.unit = unit;
        this.data = data;
        this.from = from;
        this.to = to;
    }

    int length() {
        return to - from;
    }
}
