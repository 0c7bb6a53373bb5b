package dev.weir.integration;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Holds the arrows that DEVELOPERS.md draws. */
class ArchitectureTest {
    private static final Map<String, Set<String>> MODULE_MAY_USE = Map.of(
            "model", Set.of(),
            "automata", Set.of(),
            "matcher", Set.of("automata"),
            "gpu", Set.of("automata", "matcher"),
            "engine", Set.of("model", "automata", "matcher"),
            "ids", Set.of("model", "automata", "matcher", "engine"),
            "embed", Set.of("matcher", "engine", "ids"),
            "kafka", Set.of("ids"),
            "capture", Set.of("engine"),
            "cli", Set.of("model", "automata", "matcher", "engine", "ids", "capture"));

    private static final List<String> ENGINE_LAYERS_LOWEST_FIRST = List.of(
            "base",
            "packet",
            "decode",
            "flow",
            "stream",
            "app",
            "file",
            "protocol",
            "session",
            "detect",
            "output",
            "trace",
            "pipeline");

    private static final Pattern TEST_CLASSES = Pattern.compile(".*(/test|/test-classes|-tests\\.jar!)/dev/weir/.*");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.matches(TEST_CLASSES))
            .importPackages("dev.weir");

    @Test
    void modulesUseOnlyTheModulesBelowThem() {
        MODULE_MAY_USE.forEach((module, allowed) -> {
            String[] forbidden = MODULE_MAY_USE.keySet().stream()
                    .filter(other -> !other.equals(module) && !allowed.contains(other))
                    .map(other -> "dev.weir." + other + "..")
                    .toArray(String[]::new);
            forbid("dev.weir." + module + "..", forbidden);
        });
    }

    @Test
    void engineLayersUseOnlyTheLayersBelowThem() {
        List<String> layers = ENGINE_LAYERS_LOWEST_FIRST.stream()
                .map(layer -> "dev.weir.engine." + layer + "..")
                .toList();
        for (int i = 0; i < layers.size(); i++) {
            forbid(layers.get(i), layers.subList(i + 1, layers.size()).toArray(String[]::new));
        }
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.weir.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void everyPackageIsNullMarked() {
        Set<String> unmarked = new TreeSet<>();
        for (JavaClass type : PRODUCT) {
            if (!type.getPackage().isAnnotatedWith(NullMarked.class)) {
                unmarked.add(type.getPackageName());
            }
        }
        assertEquals(Set.of(), unmarked);
    }

    private static void forbid(String user, String[] used) {
        noClasses()
                .that()
                .resideInAPackage(user)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used)
                .allowEmptyShould(true)
                .check(PRODUCT);
    }
}
