package dev.hopstream.kafka.topics;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Questions about any topic. Each waits for a broker. */
public final class Topics {
    /** Kafka's own topic for consumer groups. */
    public static final String GROUP_OFFSETS = "__consumer_offsets";

    private Topics() {}

    public static TopicDescription require(Admin admin, String name) throws IOException {
        try {
            return describe(admin, name);
        } catch (UnknownTopicOrPartitionException missing) {
            throw new IOException(
                    "there is no topic " + name + "; make it with 'hopstream kafka load', or check --prefix", missing);
        }
    }

    /** Those of the topics that could not be written or read with one broker down. */
    public static List<String> fragile(Admin admin, List<String> topics) {
        return topics.stream().filter(name -> isFragile(admin, name)).toList();
    }

    /** Says which partition has too few in-sync replicas to be written, if one has and the brokers will tell. */
    static Optional<String> lackOfReplicas(Admin admin, String name) {
        try {
            int least = Integer.parseInt(
                    config(admin, name).get("min.insync.replicas").value());
            return describe(admin, name).partitions().stream()
                    .filter(partition -> partition.isr().size() < least)
                    .findFirst()
                    .map(partition -> name + " has too few in-sync replicas to be written: partition "
                            + partition.partition() + " has " + partition.isr().size()
                            + ", and min.insync.replicas is " + least
                            + "; bring back the brokers that are down, and load again");
        } catch (AuthorizationException | RetriableException untold) {
            return Optional.empty();
        }
    }

    static Config config(Admin admin, String name) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
        return Objects.requireNonNull(
                Cluster.await(admin.describeConfigs(List.of(resource)).all()).get(resource));
    }

    /** It goes by as much as the brokers will tell. */
    private static boolean isFragile(Admin admin, String name) {
        try {
            int replicas = describe(admin, name).partitions().stream()
                    .mapToInt(partition -> partition.replicas().size())
                    .min()
                    .orElse(0);
            return replicas == 1
                    || replicas
                            <= Integer.parseInt(config(admin, name)
                                    .get("min.insync.replicas")
                                    .value());
        } catch (AuthorizationException | RetriableException untold) {
            return false;
        }
    }

    private static TopicDescription describe(Admin admin, String name) {
        return Objects.requireNonNull(
                Cluster.await(admin.describeTopics(List.of(name)).allTopicNames())
                        .get(name));
    }
}
