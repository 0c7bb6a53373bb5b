package dev.weir.engine.protocol.http;

/** Where the parts of a request's target lie. */
final class UriParts {
    /** The host and port, without any user and password. */
    final ByteRange hostAndPort = new ByteRange();

    /** Where the path starts. The query and the fragment follow it, to the end of the target. */
    int pathFrom;

    /** Splits the target of any request but CONNECT. Whatever comes before a colon counts as a scheme. */
    void split(byte[] data, int from, int to) {
        pathFrom = from;
        int colon = data[from] == '/' ? to : HttpText.find(data, from, to, ':');
        if (colon == to) {
            return;
        }
        int start = colon + 1;
        if (start + 1 < to && data[start] == '/' && data[start + 1] == '/') {
            start += 2;
        }
        int end = start;
        int host = start;
        for (; end < to && data[end] != '/' && data[end] != '?' && data[end] != '#'; end++) {
            if (data[end] == '@' && host == start) {
                host = end + 1;
            }
        }
        pathFrom = end;
        if (end > start) {
            hostAndPort.set(host, end);
        }
    }

    /** Takes the whole target for a host and port, as CONNECT has it. */
    void takeAsAuthority(byte[] data, int from, int to) {
        int end = HttpText.find(data, from, to, '/');
        if (end > from) {
            hostAndPort.set(from, end);
        }
        pathFrom = to;
    }
}
