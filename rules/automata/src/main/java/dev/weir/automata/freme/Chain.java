package dev.weir.automata.freme;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way for a pattern to match, from the start of the stream: each segment after its link, and then the tail if there
 * is one. The first link is a gap.
 */
record Chain(List<Link> links, List<Segment> segments, Link.@Nullable Bridge tail) {}
