package org.occipi.tools;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.occipi.hal.testing.Needs;

class LayeringTest {
    /** This list never grows. */
    private static final List<String> RELEASED_LEAKS = List.of(
            "Calibration.shareRankingWith",
            "ControlConfig.read",
            "DecodingConfig.<init>",
            "DecodingConfig.paradigm",
            "DeviceException.<init>",
            "DeviceException.kind",
            "GpioLeds.worker",
            "PahoBus.worker",
            "Paradigm.judge",
            "Recorder.workers",
            "Service.workers",
            "SsvepParadigm.judge",
            "StimulusBox.workers",
            "StimulusService.screen",
            "StimulusService.workers");

    private static JavaClasses product;

    @BeforeAll
    static void importClasses() {
        product = new ClassFileImporter()
                .withImportOption(LayeringTest::isProduct)
                .importPackages("org.occipi");
    }

    private static boolean isProduct(Location location) {
        String source = location.asURI()
                .toString()
                .replaceFirst(".*/org/occipi/(\\w+)/([\\w/-]+).*", "$1/src/main/java/org/occipi/$1/$2.java");
        return Files.exists(Needs.root().resolve(source));
    }

    @Test
    void everyPackageStandsOnOneFloorOfThePictureAndUsesNothingAboveIt() throws IOException {
        List<String> picture = Files.readString(Needs.root().resolve("docs/architecture.md"))
                .split("```")[1]
                .strip()
                .lines()
                .toList();
        Map<String, Integer> depths = new HashMap<>();
        for (int depth = 0; depth < picture.size(); depth++) {
            for (String part : picture.get(depth).replaceFirst("\\S+ +", "").split(" +")) {
                assertThat(depths.put(part, depth)).as(part + " stands twice").isNull();
            }
        }
        assertThat(product.stream().map(LayeringTest::partOf).distinct())
                .as("the packages, which the picture in docs/architecture.md must name")
                .containsExactlyInAnyOrderElementsOf(depths.keySet());
        assertThat(product.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith("org.occipi."))
                        .filter(use ->
                                depths.get(partOf(use.getTargetClass())) < depths.get(partOf(use.getOriginClass())))
                        .map(Dependency::getDescription))
                .as("uses of a higher floor")
                .isEmpty();
    }

    /** As the picture names it. */
    private static String partOf(JavaClass type) {
        return type.getPackageName()
                .replaceFirst("org\\.occipi\\.(\\w+(\\.\\w+)?).*", "$1")
                .replaceFirst("^edge\\.", "")
                .replaceFirst("^tools.*", "tools.*");
    }

    @Test
    void onlyReleasedSignaturesNameAnInternalTypeAndTheyAreDeprecated() {
        List<String> leaks = new ArrayList<>();
        for (JavaClass type : product) {
            if (!isApi(type)) {
                continue;
            }
            boolean retired = type.isAnnotatedWith(Deprecated.class);
            if (!retired && type.getAllRawInterfaces().stream().anyMatch(parent -> isInternal(parent.getName()))) {
                leaks.add(type.getSimpleName() + " implements an internal type");
            }
            for (JavaMember member : type.getMembers()) {
                if (isVisible(member) && isInternal(signatureOf(member))) {
                    boolean marked = retired || member.isAnnotatedWith(Deprecated.class);
                    leaks.add(type.getSimpleName() + "." + member.getName() + (marked ? "" : " is not deprecated"));
                }
            }
        }
        assertThat(leaks).isSubsetOf(RELEASED_LEAKS);
    }

    private static boolean isApi(JavaClass type) {
        return type.getName().matches("org\\.occipi\\.(hal|edge)\\..*")
                && !isInternal(type.getName())
                && isVisible(type)
                && type.getEnclosingClass().map(LayeringTest::isApi).orElse(true);
    }

    private static boolean isVisible(HasModifiers element) {
        return element.getModifiers().contains(JavaModifier.PUBLIC)
                || element.getModifiers().contains(JavaModifier.PROTECTED);
    }

    private static boolean isInternal(String names) {
        return names.contains(".internal.");
    }

    private static String signatureOf(JavaMember member) {
        return member.reflect() instanceof Executable code
                ? code.toGenericString()
                : ((Field) member.reflect()).toGenericString();
    }

    @Test
    void packagesHaveNoCycles() {
        // The public types of a package and its internal ones are one part, and may know each other.
        SliceAssignment parts = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().startsWith("org.occipi.")
                        ? SliceIdentifier.of(type.getPackageName().replaceFirst("(?<!\\.edge)\\.internal.*", ""))
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "packages";
            }
        };
        slices().assignedFrom(parts).should().beFreeOfCycles().check(product);
    }

    @Test
    void mathsKnowsNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..edge.geometry..", "..edge.filter..", "..edge.covariance..", "..edge.mdrm..", "..edge.erp..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.nio.file..",
                        "java.net..",
                        "org.slf4j..",
                        "..edge.mqtt..",
                        "..hal.amplifier..",
                        "..hal.gpio..")
                .check(product);
    }

    @Test
    void decodersKnowNothingOfWhatFollowsThem() {
        noClasses()
                .that()
                .resideInAnyPackage("..edge.pipeline..", "..edge.quality..", "..edge.evidence..", "..edge.p300..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..edge.control..", "..edge.mqtt..", "..edge.service..")
                .check(product);
    }

    @Test
    void eachLibraryStaysBehindItsPackage() {
        Map.of(
                        "com.pi4j..",
                        "..hal.gpio..",
                        "org.eclipse.paho..",
                        "..edge.mqtt..",
                        "org.snakeyaml..",
                        "..edge.config..",
                        "io.moquette..",
                        "..tools.demo..")
                .forEach((library, home) -> noClasses()
                        .that()
                        .resideOutsideOfPackage(home)
                        .should()
                        .dependOnClassesThat()
                        .resideInAPackage(library)
                        .check(product));
    }

    @Test
    void thereIsNoGlobalState() {
        fields().that().areStatic().should().beFinal().check(product);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(product.stream().map(type -> type.getPackage()).distinct())
                .allMatch(home -> home.isAnnotatedWith("org.jspecify.annotations.NullMarked"));
    }
}
