package dev.hopstream.logs.payloads;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hopstream.logs.framing.RecordType;
import dev.hopstream.logs.framing.RecordWriter;
import dev.hopstream.ringbuffer.events.Operation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OperationsTest {
    @Test
    void spellsNumbersOfEveryLengthAsThePlainLoopDoes() throws IOException {
        ByteArrayOutputStream quick = new ByteArrayOutputStream();
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        RecordWriter quickRecords = new RecordWriter(Channels.newChannel(quick), 0);
        RecordWriter plainRecords = new RecordWriter(Channels.newChannel(plain), 0);
        plainRecords.begin(RecordType.OPERATIONS);
        int[] ids = IntStream.range(0, Integer.SIZE)
                .flatMap(bit -> IntStream.of(1 << bit, (1 << bit) - 1, -1 >>> bit))
                .toArray();
        for (int id : ids) {
            for (Operation operation : List.of(Operation.QUERY, Operation.ADD, Operation.DELETE)) {
                int answer = (id >>> 1) - 1;
                Operations.write(quickRecords, operation, id, id, answer);
                plainRecords.put(4 * Integer.toUnsignedLong(id) + operation.code());
                plainRecords.put(Integer.toUnsignedLong(id));
                if (operation == Operation.QUERY) {
                    plainRecords.put(answer + 1L);
                }
            }
        }
        quickRecords.flush();
        plainRecords.flush();

        assertThat(quick.toByteArray()).isNotEmpty().isEqualTo(plain.toByteArray());
    }
}
