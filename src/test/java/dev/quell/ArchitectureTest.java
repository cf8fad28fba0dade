package dev.quell;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  /** From the top: a package imports nothing from a line above its own. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("cli"),
          List.of("preview"),
          List.of("job"),
          List.of("scan", "report"),
          List.of("api"),
          List.of("media"),
          List.of("engine"),
          List.of("method", "repair", "grain"),
          List.of("pipeline"),
          List.of("noise", "motion", "network", "history", "transform", "solver", "quality"),
          List.of("image"),
          List.of("support"));

  private static final int MOST_CLASSES = 30;

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/test/"))
          .importPackages("dev.quell");

  @Test
  void importsPointDown() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      assertNoImports(
          packages(LAYERS.subList(layer, layer + 1)), packages(LAYERS.subList(0, layer)));
    }
  }

  /** The sub-packages from the top. Those joined by a plus do not import each other. */
  @ParameterizedTest
  @CsvSource({
    "media, broadcast+segment camera live still+y4m+container output+metadata ffmpeg tiff+file+tuning model",
    "scan, linear+matrix payload core",
    "preview, ui export playback render",
    "method.temporal, fixedpoint+refine shrink blend state"
  })
  void importsPointDownInside(String parent, String layers) {
    String root = "dev.quell." + parent;
    List<String> above = new ArrayList<>(List.of(root));
    for (String layer : layers.split(" ", -1)) {
      List<String> peers =
          Stream.of(layer.split("\\+", -1)).map(name -> root + "." + name).toList();
      above.addAll(peers);
      for (String peer : peers) {
        assertNoImports(
            new String[] {peer},
            above.stream().filter(other -> !other.equals(peer)).toArray(String[]::new));
      }
    }
    classes()
        .that()
        .resideInAPackage(root + "..")
        .should()
        .resideInAnyPackage(above.toArray(String[]::new))
        .check(SOURCE);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(topLevelClasses().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
  }

  @Test
  void noPackageIsCrowded() {
    assertThat(topLevelClasses().collect(groupingBy(JavaClass::getPackageName, counting())))
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MOST_CLASSES));
  }

  @Test
  void everyPackageHasALayer() {
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(SOURCE);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.quell.(*)..").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void methodsDoNotKnowEachOther() {
    slices().matching("dev.quell.method.(*)..").should().notDependOnEachOther().check(SOURCE);
  }

  @Test
  void thePipelineKnowsNoMethod() {
    noClasses()
        .that()
        .resideInAPackage("dev.quell.pipeline..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.quell.method..")
        .check(SOURCE);
  }

  @Test
  void onlyMediaImportsFfmpeg() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.quell.media..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.bytedeco.ffmpeg..")
        .check(SOURCE);
  }

  @Test
  void denoisingNeedsNoNativeCodeAndNoAwt() {
    noClasses()
        .that()
        .resideInAnyPackage(
            packages(LAYERS.subList(LAYERS.indexOf(List.of("engine")), LAYERS.size())))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.bytedeco..", "java.awt..", "javax.swing..")
        .check(SOURCE);
  }

  private static void assertNoImports(String[] from, String[] to) {
    noClasses()
        .that()
        .resideInAnyPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(SOURCE);
  }

  private static Stream<JavaClass> topLevelClasses() {
    return SOURCE.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
  }

  private static String[] packages(List<List<String>> layers) {
    return layers.stream()
        .flatMap(List::stream)
        .map(name -> "dev.quell." + name + "..")
        .toArray(String[]::new);
  }
}
