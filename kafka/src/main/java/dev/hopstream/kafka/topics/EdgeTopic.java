package dev.hopstream.kafka.topics;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;

/**
 * The edges topic as it is at one moment.
 *
 * @param id it changes if the topic is deleted and made again
 * @param leaders the id of the broker that leads each partition, or -1
 * @param tombstoneLife for how long compaction keeps a delete, at the least
 */
public record EdgeTopic(Uuid id, List<Integer> leaders, Duration tombstoneLife) {
    public int partitions() {
        return leaders.size();
    }

    /** Refuses a topic that forgets edges by their age. */
    public static EdgeTopic describe(Admin admin, String name) throws IOException {
        TopicDescription topic = Topics.require(admin, name);
        Config config = Topics.config(admin, name);
        boolean keepsAll = config.get("retention.ms").value().equals("-1")
                && config.get("retention.bytes").value().equals("-1");
        if (config.get("cleanup.policy").value().contains("delete") && !keepsAll) {
            throw new IOException(
                    name
                            + " expires records by their age or size, so edges would vanish; set its cleanup.policy to compact");
        }
        return new EdgeTopic(
                topic.topicId(),
                topic.partitions().stream()
                        .map(partition -> partition.leader() == null
                                ? -1
                                : partition.leader().id())
                        .toList(),
                Duration.ofMillis(
                        Long.parseLong(config.get("delete.retention.ms").value())));
    }
}
