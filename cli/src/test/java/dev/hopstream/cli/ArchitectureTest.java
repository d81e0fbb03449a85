package dev.hopstream.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.hopstream.ringbuffer.pipeline.Pipeline;
import dev.hopstream.ringbuffer.pipeline.Wiring;
import dev.hopstream.ringbuffer.warmup.WarmUpRun;
import dev.hopstream.solver.edges.Abandonable;
import dev.hopstream.solver.edges.CapacityException;
import dev.hopstream.solver.edges.Cores;
import dev.hopstream.solver.edges.EdgeList;
import dev.hopstream.solver.edges.EdgeSink;
import dev.hopstream.solver.edges.IdPairs;
import dev.hopstream.solver.edges.VertexList;
import dev.hopstream.solver.edges.WeightedEdgeSink;
import dev.hopstream.solver.edges.Weights;
import dev.hopstream.solver.graph.EdgeCursor;
import dev.hopstream.solver.graph.Graph;
import dev.hopstream.solver.graph.GraphSize;
import dev.hopstream.solver.graph.IdSampler;
import dev.hopstream.solver.graph.Search;
import dev.hopstream.solver.graph.Tuning;
import dev.hopstream.solver.graph.Updater;
import dev.hopstream.solver.layout.ListLayout;
import dev.hopstream.solver.paths.PathTree;
import dev.hopstream.solver.paths.Route;
import dev.hopstream.solver.paths.SearchExtent;
import dev.hopstream.solver.paths.ShortestPaths;
import dev.hopstream.solver.planner.IndexKind;
import dev.hopstream.solver.roundtrip.RoundTrip;
import dev.hopstream.solver.search.Queries;
import dev.hopstream.solver.search.Timeout;
import dev.hopstream.solver.stats.GraphStats;
import dev.hopstream.solver.watch.WatchSearch;
import dev.hopstream.solver.watch.Watches;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    /** Each list names what takes and gives only ids, so that a new class or method is refused until it has been looked at. */
    @Test
    void onlyTheSolverAndThePipelineSeeVertexNumbers() {
        Set<Class<?>> withoutNumbers = Set.of(
                CapacityException.class,
                Abandonable.class,
                Cores.class,
                EdgeCursor.class,
                EdgeList.class,
                EdgeSink.class,
                Graph.class,
                GraphStats.class,
                IdPairs.class,
                IdSampler.class,
                IndexKind.class,
                ListLayout.class,
                PathTree.class,
                Queries.CommonEnd.class,
                RoundTrip.class,
                Route.class,
                Search.class,
                SearchExtent.class,
                ShortestPaths.class,
                Tuning.class,
                GraphSize.class,
                Timeout.class,
                Updater.class,
                VertexList.class,
                Watches.class,
                WatchSearch.class,
                WeightedEdgeSink.class,
                Weights.class);
        Map<Class<?>, Set<String>> methodsWithoutNumbers = Map.of(
                Graph.class,
                Set.of(
                        "<init>",
                        "changes",
                        "edgeCount",
                        "edges",
                        "edgesAt",
                        "hadEdge",
                        "hasEdgeAt",
                        "ids",
                        "indexBytes",
                        "indexInUse",
                        "isRebuilding",
                        "isWeighted",
                        "weightBetween",
                        "limitFirstIndexes",
                        "limitIndexes",
                        "listBytes",
                        "openEpoch",
                        "queriesPerWholeSearch",
                        "rebuilds",
                        "requestRebuild",
                        "size",
                        "tuningInUse",
                        "version",
                        "vertexCount",
                        "verticesWithEdges",
                        "viewForWarmUp"),
                Search.class,
                Set.of(
                        "<init>",
                        "around",
                        "distance",
                        "firstPaths",
                        "newPathTree",
                        "newWeightedTree",
                        "path",
                        "paths",
                        "pathsFromOneSide"));
        List<JavaAccess<?>> intoSolver = PRODUCT.stream()
                .filter(type -> !type.getPackageName().matches("dev.hopstream.(solver.*|ringbuffer.pipeline)"))
                .<JavaAccess<?>>flatMap(type -> type.getAccessesFromSelf().stream())
                // The exercise's graph is its own, and its vertices are the numbers in its file.
                .filter(access ->
                        access.getTargetOwner().getPackageName().matches("dev.hopstream.solver.(?!weighted).*"))
                .filter(access -> !access.getTargetOwner().isArray())
                .toList();

        assertThat(intoSolver).isNotEmpty().allSatisfy(access -> {
            Class<?> owner = access.getTargetOwner().reflect();
            assertThat(withoutNumbers).as(access.getDescription()).containsAnyOf(owner, owner.getEnclosingClass());
            if (methodsWithoutNumbers.containsKey(owner)) {
                assertThat(access.getName()).as(access.getDescription()).isIn(methodsWithoutNumbers.get(owner));
            }
        });
    }

    @Test
    void everyFaceAsksAnEngineAndSearchesNoGraphItself() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "dev.hopstream.solver..", "dev.hopstream.ringbuffer..", "dev.hopstream.logs.write")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Graph.class, Search.class, Updater.class)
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
                .haveNameMatching("java.util.concurrent.(Executors|.*Pool.*|CompletableFuture)")
                .orShould()
                .accessTargetWhere(DescribedPredicate.describe(
                        "it is Thread's, and no mere hint to the processor",
                        access -> access.getTargetOwner().isAssignableTo(Thread.class)
                                && !access.getName().equals("onSpinWait")))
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
                .resideOutsideOfPackages("dev.hopstream.server.net", "dev.hopstream.server.tls")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.netty..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheMetricsTouchPrometheus() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.hopstream.server.metrics")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.prometheus..", "com.sun.net.httpserver..")
                .check(PRODUCT);
    }

    @Test
    void eachPackageSaysWhatItIsFor() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
                .isNotEmpty()
                .allMatch(name -> PRODUCT.contain(name + ".package-info"));
    }
}
