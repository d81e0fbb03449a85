package dev.hopstream.kafka.worker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;

class AnsweredTest {
    @Property(tries = 200, seed = "1")
    void handsOnEveryUnansweredQueryAndWhileFewWaitNoOther(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int waitOneIn = 2 + random.nextInt(20);
        Set<Long> done = new HashSet<>();
        OffsetAndMetadata commit = new OffsetAndMetadata(0);
        for (int worker = 0; worker < 5; worker++) {
            Answered answered = Answered.of(commit);
            int reach = random.nextInt(600);
            assertThat(LongStream.range(0, commit.offset())).allMatch(done::contains);
            for (long offset = commit.offset(); offset < reach; offset++) {
                boolean isAsked = answered.take(offset);
                assertThat(isAsked ? waitOneIn < 12 || !done.contains(offset) : done.contains(offset))
                        .isTrue();
                if (isAsked && random.nextInt(waitOneIn) > 0) {
                    answered.acknowledge(offset);
                    done.add(offset);
                }
            }
            commit = answered.commit();
        }
    }

    @Test
    void seesThatAPartitionWasCutBack() {
        Answered answered = Answered.of(new OffsetAndMetadata(5, "hopstream 5 9"));
        assertThat(answered.isCutBackTo(4)).isTrue();
        assertThat(answered.isCutBackTo(5)).isFalse();
        answered.take(9);
        assertThat(answered.isCutBackTo(9)).isTrue();
        assertThat(answered.isCutBackTo(10)).isFalse();
    }

    @Test
    void followsAnOffsetThatSomeoneHasMovedAndForgetsAQueryThatIsGone() {
        assertThat(Answered.of(new OffsetAndMetadata(2, "hopstream 5 9")).take(3))
                .isTrue();

        Answered answered = Answered.of(new OffsetAndMetadata(5, "hopstream 5 9"));
        assertThat(answered.take(7)).isFalse();
        assertThat(answered.commit()).isEqualTo(new OffsetAndMetadata(9, ""));
    }
}
