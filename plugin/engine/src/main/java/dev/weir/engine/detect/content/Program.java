package dev.weir.engine.detect.content;

import dev.weir.model.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The compiled steps of one inspection. */
public final class Program {
    /** Steps call one another, so their number bounds the depth of the stack. */
    private static final int MAX_STEPS = 1000;

    private final Op first;
    private final Straddling straddling;

    private Program(Op first, Straddling straddling) {
        this.first = first;
        this.straddling = straddling;
    }

    /** Compiles steps; the variables are those of the whole rule. */
    public static Program compile(List<Step> steps, Variables variables) {
        return new Program(chain(steps, variables, null), new Straddling(steps));
    }

    /** Compiles the same ops, each of which notes on the trail how far it got. */
    public static Program traced(List<Step> steps, Variables variables, Trail trail) {
        return new Program(chain(steps, variables, trail), new Straddling(steps));
    }

    /** Runs on a buffer that starts {@code streamOffset} bytes into a longer body. */
    public boolean matches(Workspace work, byte[] data, int from, int to, long streamOffset) {
        work.begin(data, from, to, streamOffset);
        return first.run(work, 0) == Outcome.MATCH;
    }

    /** Whether the program may lie anywhere in a stream, and one of its contents lies across this place. */
    public boolean hasContentAcross(byte[] data, int seam, int to) {
        return straddling.isAcross(data, seam, to);
    }

    private static Op chain(List<Step> steps, Variables variables, @Nullable Trail trail) {
        if (steps.size() > MAX_STEPS) {
            throw new UnusableRuleException("more than " + MAX_STEPS + " steps on one buffer");
        }
        Op next = trail == null ? Op.ACCEPT : trail.watch(steps.size(), null, Op.ACCEPT);
        boolean restReadsCursor = false;
        for (int i = steps.size() - 1; i >= 0; i--) {
            Step step = steps.get(i);
            Outcome failure = Cursors.isFailureFinal(steps, i) ? Outcome.FAIL : Outcome.RETRY;
            next = op(step, variables, new ChainPlace(next, restReadsCursor, failure), trail != null);
            next = trail == null ? next : trail.watch(i, step, next);
            restReadsCursor = Cursors.reads(step) || (restReadsCursor && !Cursors.moves(step));
        }
        return next;
    }

    private static Op op(Step step, Variables variables, ChainPlace place, boolean traced) {
        if (step instanceof Step.FindBytes find) {
            Window window = new Window(
                    variables.optional(find.offset()),
                    variables.optional(find.depth()),
                    variables.optional(find.distance()),
                    variables.optional(find.within()));
            return new ContentOp(find, window, place);
        } else if (step instanceof Step.FindRegex find) {
            return new RegexOp(find, place, traced);
        } else if (step instanceof Step.CompareNumber compare) {
            return new NumberOp.Compare(compare, variables, place);
        } else if (step instanceof Step.ExtractNumber extract) {
            return new NumberOp.Extract(extract, variables, place);
        } else if (step instanceof Step.ComputeNumber compute) {
            return new NumberOp.Compute(compute, variables, place);
        } else if (step instanceof Step.Jump jump) {
            return new NumberOp.Jump(jump, variables, place);
        } else if (step instanceof Step.BerElement element) {
            return new BerOp(element, place);
        }
        return new TestOp(test(step, variables), place);
    }

    private static TestOp.Test test(Step step, Variables variables) {
        if (step instanceof Step.DataAt dataAt) {
            return BufferTests.dataAt(dataAt, variables.value(dataAt.position()));
        } else if (step instanceof Step.Length length) {
            return BufferTests.length(length);
        } else if (step instanceof Step.DecodeBase64 decode) {
            return BufferTests.base64(decode, chain(decode.steps(), variables, null));
        } else if (step instanceof Step.Entropy entropy) {
            return BufferTests.entropy(entropy);
        } else if (step instanceof Step.Asn1 asn1) {
            return BufferTests.asn1(asn1);
        } else if (step instanceof Step.LookUp lookUp) {
            if (lookUp.changesSet() || !lookUp.contextKey().isEmpty()) {
                variables.addNote();
            }
            return (work, cursor) ->
                    work.surroundings.sets().holds(lookUp, work.data, work.from, work.from + work.length);
        } else if (step instanceof Step.LookUpReputation lookUp) {
            return (work, cursor) ->
                    work.surroundings.sets().holds(lookUp, work.data, work.from, work.from + work.length);
        }
        return BufferTests::ftpBounce;
    }
}
