package dev.hopstream.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.support.TypeBasedParameterResolver;

/** Gives every test the same broker, which starts on first use and stops after the last test. Each test has topics of its own. */
final class SharedBroker extends TypeBasedParameterResolver<Broker> {
    /** A test that only uses the broker takes this lock to read, and one that stops it takes it to write. */
    static final String LOCK = "broker";

    @Override
    public Broker resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(Broker.class, type -> assertDoesNotThrow(SharedBroker::start), Broker.class);
    }

    /** Its folder stays in the build's, since a failure points to the broker's log. */
    private static Broker start() throws Exception {
        Path folder = Path.of("target/broker").toAbsolutePath();
        Utils.delete(folder.toFile());
        return new Broker(
                folder,
                "authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "allow.everyone.if.no.acl.found=true");
    }
}
