package dev.hopstream.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.ringbuffer.warmup.WarmUpRun;
import org.junit.jupiter.api.Test;

/** The rules that the module system does not enforce. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("dev.hopstream");

    @Test
    void packagesDoNotDependOnEachOtherInCircles() {
        slices().matching("dev.hopstream.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyTheEngineAndItsWarmUpWireAPipeline() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.hopstream.ringbuffer.pipeline")
                .and()
                .resideOutsideOfPackage("dev.hopstream.ringbuffer.engine")
                .and()
                .doNotBelongToAnyOf(WarmUpRun.class)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Pipeline.class, Wiring.class)
                .check(PRODUCT);
    }

    @Test
    void theCommandLineOpensNoLogAndTouchesNoSearch() {
        noClasses()
                .that()
                .resideInAPackage("dev.hopstream.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.hopstream.logs..", "dev.hopstream.solver.graph", "dev.hopstream.solver.search")
                .check(PRODUCT);
    }

    @Test
    void theSolverDoesNoInputOrOutputAndStartsNoThreads() {
        noClasses()
                .that()
                .resideInAPackage("dev.hopstream.solver..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java.lang.Thread|java.util.concurrent.(Executors|.*Pool.*|CompletableFuture)")
                .check(PRODUCT);
    }

    @Test
    void nothingPrintsPastTheConsoleOrUsesUnsafe() {
        noClasses()
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .dependOnClassesThat()
                .resideInAnyPackage("sun..", "jdk.internal..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheKafkaModuleTouchesKafka() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.hopstream.kafka..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheServersSocketsTouchNetty() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.hopstream.server.net")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.netty..")
                .check(PRODUCT);
    }

    @Test
    void eachPackageSaysWhatItIsFor() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
                .isNotEmpty()
                .allMatch(name -> PRODUCT.contain(name + ".package-info"));
    }
}
