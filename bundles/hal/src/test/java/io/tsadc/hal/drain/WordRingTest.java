package io.tsadc.hal.drain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WordRingTest {
    @Property(seed = "1", tries = 200)
    void shouldBehaveAsABoundedQueue(@ForAll long seed) {
        Random random = new Random(seed);
        WordRing ring = new WordRing(97);
        Deque<List<Object>> model = new ArrayDeque<>();
        int used = 0;
        for (int step = 0; step < 300; step++) {
            long[] header = {random.nextLong(), random.nextLong()};
            short[] words = new short[30];
            if (random.nextBoolean()) {
                int count = random.nextInt(30);
                IntStream.range(0, count).forEach(i -> words[i] = (short) random.nextInt());
                boolean fits = used + 9 + count <= 97;
                assertThat(ring.offer(header, words, count)).isEqualTo(fits);
                if (fits) {
                    model.add(List.of(count, Arrays.toString(header), Arrays.toString(words)));
                    used += 9 + count;
                }
            } else {
                int count = ring.poll(header, words);
                assertThat(count < 0 ? null : List.of(count, Arrays.toString(header), Arrays.toString(words)))
                        .isEqualTo(model.poll());
                used -= count < 0 ? 0 : 9 + count;
            }
        }
    }
}
