package dev.hopstream.kafka.topics;

import java.util.Collection;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.jspecify.annotations.Nullable;

/**
 * How many brokers hold a new topic.
 *
 * @param caveat what the user should hear if a topic is made this way
 */
record Replication(int copies, @Nullable String caveat) {
    private static final int USUAL_COPIES = 3;

    /** Every broker, up to three. One that is down counts, since the topic will outlast the outage, unless the topic could then not be written. Kafka lists a broker that was removed for good in the same way, until it is unregistered. */
    static Replication usual(Admin admin) {
        Collection<Node> brokers;
        try {
            brokers = Cluster.await(admin.describeCluster(new DescribeClusterOptions().includeFencedBrokers(true))
                    .nodes());
        } catch (UnsupportedVersionException beforeKafka4) {
            int up = Cluster.await(admin.describeCluster().nodes()).size();
            return of(up, up < USUAL_COPIES ? "this cluster lists only the brokers that are up" : null);
        }
        long down = brokers.stream().filter(Node::isFenced).count();
        if (down > 0) {
            int up = brokers.size() - (int) down;
            return of(
                    up >= of(brokers.size(), null).leastInSync() ? brokers.size() : Math.max(1, up),
                    down + " of " + brokers.size() + " brokers " + (down == 1 ? "is" : "are")
                            + " down, or removed and never unregistered");
        }
        return of(brokers.size(), brokers.size() == 2 ? "the cluster has only 2 brokers" : null);
    }

    /** A majority must have each record, unless one broker's loss would then stop all writes. */
    int leastInSync() {
        return copies < USUAL_COPIES ? 1 : copies / 2 + 1;
    }

    private static Replication of(int brokers, @Nullable String doubt) {
        Replication plain = new Replication(Math.min(USUAL_COPIES, brokers), null);
        return doubt == null
                ? plain
                : new Replication(
                        plain.copies(),
                        doubt + "; the new topics have a replication factor of " + plain.copies()
                                + " and min.insync.replicas=" + plain.leastInSync());
    }
}
