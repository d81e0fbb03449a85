package dev.hopstream.kafka.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hopstream.ringbuffer.feedback.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OffsetsTest {
    @Test
    void printsTheLastOffsetIncludedInEachPartition() {
        assertThat(new Offsets(new long[] {42, 0})).hasToString("0:41,1:-1");
    }

    @Test
    void takesTheLatestOffsetOfAPartitionThatIsNamedTwice() throws BadInputException {
        assertThat(Offsets.parse("'after'", " 2:7 , 0:3,2:5", 3)).hasToString("0:3,1:-1,2:7");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0:4,1:2 | true", "1:-1 | true", "0:5 | false", "0:0,1:3 | false"})
    void includesAPlaceOnlyIfEveryPartitionHasReachedIt(String place, boolean isIncluded) throws BadInputException {
        assertThat(new Offsets(new long[] {5, 3}).includes(Offsets.parse("'after'", place, 2)))
                .isEqualTo(isIncluded);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "7", "0:1,", "2:0", "-1:0", "0:-2", "0:x", "0:9223372036854775807", "4294967296:0"})
    void refusesAHeaderThatNamesNoPlace(String header) {
        assertThatThrownBy(() -> Offsets.parse("'after'", header, 2))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("partitions from 0 to 1");
    }
}
