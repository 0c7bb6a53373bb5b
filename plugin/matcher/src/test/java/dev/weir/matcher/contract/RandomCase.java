package dev.weir.matcher.contract;

import dev.weir.automata.nfa.Anchors;
import dev.weir.automata.syntax.ByteSet;
import dev.weir.automata.syntax.Node;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random patterns over a few bytes, and input made of near misses and examples of them. */
public final class RandomCase {
    private static final byte[] ALPHABET = {'a', 'b', 'c', 'A', 'Z', '\n', ' ', 0, (byte) 0xE9};
    private static final ByteSet[] SETS = {
        ByteSet.ALL, ByteSet.NEWLINE.complement(), ByteSet.WORD, ByteSet.range('a', 'b'), ByteSet.SPACE
    };

    public final List<Node> patterns = new ArrayList<>();

    private final Random random;
    private final List<Node> words = new ArrayList<>();

    public RandomCase(Random random) {
        this.random = random;
        int shortest = 1 + random.nextInt(random.nextBoolean() ? 5 : 14);
        for (int i = 0; i < 6; i++) {
            byte[] word = new byte[random.nextInt(20) == 0 ? 40 + random.nextInt(70) : shortest + random.nextInt(4)];
            for (int at = 0; at < word.length; at++) {
                word[at] = anyByte();
            }
            words.add(Node.literal(word, random.nextInt(4) == 0));
        }
        for (int count = 1 + random.nextInt(8); patterns.size() < count; ) {
            Node pattern = random.nextInt(5) == 0 ? Node.sequence(Node.Anchor.START, sequence(2)) : sequence(2);
            if (!Anchors.mayBeEmpty(pattern)) {
                patterns.add(pattern);
            }
        }
    }

    public byte[] input(int leastLength) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        while (out.size() < leastLength) {
            switch (random.nextInt(4)) {
                case 0 -> out.write(anyByte());
                case 1 -> example(pick(words), out);
                default -> example(pick(patterns), out);
            }
        }
        byte[] data = out.toByteArray();
        for (int flips = data.length / 60; flips > 0; flips--) {
            data[random.nextInt(data.length)] = anyByte();
        }
        return data;
    }

    private Node sequence(int depth) {
        List<Node> items = new ArrayList<>();
        for (int left = 1 + random.nextInt(depth == 2 ? 6 : 3); left > 0; left--) {
            items.add(item(depth));
        }
        return Node.sequence(items);
    }

    private Node item(int depth) {
        return switch (random.nextInt(depth == 0 ? 16 : 20)) {
            case 0, 1 -> Node.anyBytes(random.nextInt(3), Node.UNBOUNDED);
            case 2, 3 -> repeat(new Node.OneByte(ByteSet.ALL), random.nextInt(12) == 0 ? 300 : 30);
            case 4, 5 -> repeat(new Node.OneByte(SETS[random.nextInt(SETS.length)]), random.nextInt(9) == 0 ? 70 : 4);
            case 6 -> new Node.OneByte(SETS[random.nextInt(SETS.length)]);
            case 7 -> Node.literal(anyByte(), false);
            case 8 -> random.nextBoolean() ? pick(List.of(Node.Anchor.values())) : pick(words);
            case 16, 17 -> Node.choice(List.of(sequence(depth - 1), new Node.Group(1, sequence(depth - 1))));
            case 18, 19 -> repeat(sequence(depth - 1), 2);
            default -> pick(words);
        };
    }

    private Node repeat(Node body, int scale) {
        int min = random.nextBoolean() ? 0 : random.nextInt(scale + 1);
        int kind = random.nextInt(3);
        return new Node.Repeat(body, min, kind == 0 ? Node.UNBOUNDED : min + (kind - 1) * random.nextInt(scale), true);
    }

    private void example(Node node, ByteArrayOutputStream out) {
        if (node instanceof Node.OneByte one) {
            byte value = anyByte();
            out.write(one.set().contains(value) ? value : one.set().next(0));
        } else if (node instanceof Node.Choice choice) {
            example(pick(choice.options()), out);
        } else if (node instanceof Node.Repeat repeat) {
            // Counts at both limits, and one past each.
            int limit = random.nextBoolean() || repeat.max() == Node.UNBOUNDED ? repeat.min() : repeat.max();
            for (int left = limit + (random.nextInt(3) == 0 ? random.nextInt(4) - 1 : 0); left > 0; left--) {
                example(repeat.body(), out);
            }
        } else {
            node.children().forEach(child -> example(child, out));
        }
    }

    private byte anyByte() {
        return ALPHABET[random.nextInt(random.nextBoolean() ? 2 : ALPHABET.length)];
    }

    private <T> T pick(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
