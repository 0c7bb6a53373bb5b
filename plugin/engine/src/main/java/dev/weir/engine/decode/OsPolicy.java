package dev.weir.engine.decode;

/** The system that a host runs, which decides how it settles overlapping fragments and segments. */
public enum OsPolicy {
    BSD,
    BSD_RIGHT,
    OLD_LINUX,
    LINUX,
    OLD_SOLARIS,
    SOLARIS,
    HPUX10,
    HPUX11,
    IRIX,
    MACOS,
    WINDOWS,
    VISTA,
    WINDOWS2K3,
    FIRST,
    LAST;

    /**
     * Whether a later TCP segment replaces an earlier one where they overlap.
     *
     * @param start the later one's start less the earlier one's
     * @param end the later one's end less the earlier one's
     */
    public boolean prefersLaterSegment(long start, long end) {
        return switch (this) {
            case LAST -> true;
            case FIRST, VISTA -> false;
            case BSD, BSD_RIGHT, HPUX10, IRIX, MACOS, WINDOWS, WINDOWS2K3 -> start < 0;
            case LINUX -> start < 0 || (start == 0 && end > 0);
            case OLD_LINUX -> start < 0 || (start == 0 && end >= 0);
            case SOLARIS, OLD_SOLARIS, HPUX11 -> start <= 0 ? end >= 0 : end > 0;
        };
    }

    /** Like {@link #prefersLaterSegment}, for IP fragments. */
    boolean prefersLaterFragment(int start, int end) {
        return switch (this) {
            case LAST -> true;
            case BSD_RIGHT -> start >= 0;
            case FIRST, MACOS, HPUX11, OLD_SOLARIS -> false;
            case BSD, HPUX10, IRIX -> start < 0;
            case LINUX, OLD_LINUX -> start <= 0;
            case WINDOWS, VISTA, WINDOWS2K3 -> start < 0 && end > 0;
            case SOLARIS -> start < 0 && end >= 0;
        };
    }
}
