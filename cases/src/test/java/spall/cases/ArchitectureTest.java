package spall.cases;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.implement;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import spall.systems.physics.Physics;

/** Dependencies run one way, and the API for materials stands alone. */
class ArchitectureTest {
    private static final JavaClasses SPALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("spall");

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        Map<String, Set<String>> allowed = Map.ofEntries(
                entry("engine", Set.of("math")),
                entry("math", Set.of("engine")),
                entry("material", Set.of("math")),
                entry("components", Set.of("engine", "math")),
                entry("plugins", Set.of("material", "math")),
                entry("diagnostics", Set.of()),
                entry("geometry", Set.of("diagnostics")),
                entry("grammar", Set.of("diagnostics", "geometry")),
                entry("io", Set.of("diagnostics", "engine")),
                entry("systems", Set.of("diagnostics", "geometry", "engine", "math", "material", "components")),
                entry("testkit", Set.of("material", "systems")),
                entry(
                        "simulation",
                        Set.of("diagnostics", "geometry", "grammar", "io", "systems", "engine", "math", "components")),
                entry(
                        "bench",
                        Set.of(
                                "simulation",
                                "diagnostics",
                                "geometry",
                                "grammar",
                                "io",
                                "systems",
                                "engine",
                                "math",
                                "material",
                                "components")),
                entry(
                        "cli",
                        Set.of(
                                "bench",
                                "simulation",
                                "diagnostics",
                                "geometry",
                                "grammar",
                                "io",
                                "systems",
                                "engine",
                                "material")));
        assertThat(SPALL).allSatisfy(type -> {
            assertThat(allowed).containsKey(part(type));
            assertThat(type.getDirectDependenciesFromSelf().stream()
                            .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                            .filter(used -> used.getName().startsWith("spall."))
                            .map(ArchitectureTest::part)
                            .filter(used -> !used.equals(part(type))))
                    .as("what %s uses", type.getName())
                    .isSubsetOf(allowed.get(part(type)));
        });
    }

    /**
     * The kernel language is the public face of the graph: its methods build nodes, and nodes are its scalars. Parting
     * the two would take a wrapper round every node, or make the graph public API.
     */
    @Test
    void packagesFormNoCycle() {
        slices().matching("spall.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAnyPackage("spall.math"), resideInAnyPackage("spall.engine.graph"))
                .check(SPALL);
    }

    @Test
    void noClassNameOccursTwice() {
        assertThat(SPALL.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void theTimeLoopTheBooksAndTheCheckpointsNameNoPhysics() {
        noClasses()
                .that()
                .resideInAnyPackage("spall.simulation.results", "spall.systems.integrators")
                .or()
                .haveNameMatching(".*\\.(TimeLoop|Run|Recorder|Checkpoints|EnergyWatchdog|Simulation)")
                .should()
                .dependOnClassesThat(implement(Physics.class))
                .check(SPALL);
    }

    private static String part(JavaClass type) {
        return type.getName().split("\\.", -1)[1];
    }

    @Test
    void pluginsUseOnlyThePublicApi() {
        classes()
                .that()
                .resideInAnyPackage("spall.plugins..", "spall.material")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("spall.plugins..", "spall.math", "spall.material", "java..", "org.jspecify..")
                .check(SPALL);
    }

    @Test
    void physicsKnowsNothingOfMpiOrCuda() {
        noClasses()
                .that()
                .resideInAnyPackage("spall.systems..", "spall.components..", "spall.material..", "spall.plugins..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("(?i).*cuda.*|.*\\.Mpi.*|java\\.lang\\.foreign\\.Linker")
                .check(SPALL);
    }

    @Test
    void thePublicApiExposesNoInternalType() {
        List<JavaClass> api = SPALL.that(resideInAnyPackage("spall.math", "spall.material")).stream()
                .filter(ArchitectureTest::isVisible)
                .toList();
        assertThat(api)
                .isNotEmpty()
                .allSatisfy(type -> assertThat(exposedBy(type))
                        .filteredOn(
                                used -> !used.isPrimitive() && !used.getName().startsWith("java."))
                        .isSubsetOf(api));
    }

    private static List<JavaClass> exposedBy(JavaClass type) {
        return Stream.concat(
                        type.getMembers().stream()
                                .filter(ArchitectureTest::isVisible)
                                .flatMap(member -> member.getAllInvolvedRawTypes().stream()),
                        Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
                                .flatMap(parent -> parent.getAllInvolvedRawTypes().stream()))
                .toList();
    }

    private static boolean isVisible(HasModifiers part) {
        return part.getModifiers().contains(JavaModifier.PUBLIC)
                || part.getModifiers().contains(JavaModifier.PROTECTED);
    }
}
