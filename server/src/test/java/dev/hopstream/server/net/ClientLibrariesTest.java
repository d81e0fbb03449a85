package dev.hopstream.server.net;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.api.sync.RedisCommands;
import io.lettuce.core.codec.StringCodec;
import io.lettuce.core.output.ArrayOutput;
import io.lettuce.core.protocol.CommandArgs;
import io.lettuce.core.protocol.ProtocolVersion;
import io.lettuce.core.pubsub.RedisPubSubAdapter;
import io.lettuce.core.pubsub.StatefulRedisPubSubConnection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.NullSource;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisPubSub;
import redis.clients.jedis.Pipeline;
import redis.clients.jedis.RedisProtocol;
import redis.clients.jedis.Transaction;
import redis.clients.jedis.commands.ProtocolCommand;

/** A null protocol leaves the choice to the library. */
class ClientLibrariesTest {
    private enum Hop implements ProtocolCommand {
        ADD,
        DIST,
        PATH;

        @Override
        public byte[] getRaw() {
            return ("HOP." + name()).getBytes(UTF_8);
        }
    }

    @ParameterizedTest
    @NullSource
    @EnumSource(names = {"RESP2", "RESP3"})
    void jedisCanPipelineTransactAndSubscribe(@Nullable RedisProtocol protocol) throws IOException {
        DefaultJedisClientConfig.Builder config =
                DefaultJedisClientConfig.builder().timeoutMillis(30_000).blockingSocketTimeoutMillis(30_000);
        try (RunningServer server = RunningServer.withNames();
                Jedis jedis = new Jedis(
                        new HostAndPort(RunningServer.HOST, server.port()),
                        (protocol == null ? config : config.protocol(protocol)).build())) {
            assertThat(jedis.ping()).isEqualTo("PONG");
            try (Pipeline pipeline = jedis.pipelined()) {
                pipeline.sendCommand(Hop.ADD, "a", "b");
                pipeline.sendCommand(Hop.DIST, "a", "b");
                assertThat(pipeline.syncAndReturnAll()).endsWith(1L);
            }
            try (Transaction transaction = jedis.multi()) {
                transaction.sendCommand(Hop.ADD, "b", "c");
                transaction.sendCommand(Hop.DIST, "a", "c");
                assertThat(transaction.exec()).endsWith(2L);
            }
            assertThatThrownBy(() -> jedis.get("a")).hasMessageContaining("unknown command");
            Wire other = server.connect();
            List<String> messages = new ArrayList<>();
            jedis.subscribe(
                    new JedisPubSub() {
                        @Override
                        public void onSubscribe(String channel, int count) {
                            assertThatCode(() -> other.ask("HOP.WATCH a c 2", "HOP.DEL a b"))
                                    .doesNotThrowAnyException();
                        }

                        @Override
                        public void onMessage(String channel, String message) {
                            messages.add(message);
                            unsubscribe();
                        }
                    },
                    "hop:changes");
            assertThat(messages).containsExactly("a c -1");
        }
    }

    @ParameterizedTest
    @NullSource
    @EnumSource
    void lettuceCanTransactAndSubscribe(@Nullable ProtocolVersion protocol) throws Exception {
        try (RunningServer server = RunningServer.withNames();
                RedisClient client = RedisClient.create(RedisURI.create(RunningServer.HOST, server.port()))) {
            if (protocol != null) {
                client.setOptions(
                        ClientOptions.builder().protocolVersion(protocol).build());
            }
            RedisCommands<String, String> commands = client.connect().sync();
            server.connect().ask("HOP.ADD a é", "HOP.WATCH a é 1");
            assertThat(commands.dispatch(
                            Hop.PATH::getRaw,
                            new ArrayOutput<>(StringCodec.UTF8),
                            new CommandArgs<>(StringCodec.UTF8).addValues("a", "é")))
                    .containsExactly("a", "é");
            commands.multi();
            commands.echo("x");
            assertThat(commands.exec()).containsExactly("x");
            CompletableFuture<String> heard = new CompletableFuture<>();
            StatefulRedisPubSubConnection<String, String> subscriber = client.connectPubSub();
            subscriber.addListener(new RedisPubSubAdapter<>() {
                @Override
                public void message(String channel, String message) {
                    heard.complete(message);
                }
            });
            subscriber.sync().subscribe("hop:changes");
            server.connect().call("HOP.DELVERTEX", "a");
            assertThat(heard.get(30, TimeUnit.SECONDS)).isEqualTo("a é -1");
        }
    }
}
