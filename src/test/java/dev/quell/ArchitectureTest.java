package dev.quell;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the top: a package imports nothing from a line above its own. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("cli"),
          List.of("preview", "scan", "report"),
          List.of("api"),
          List.of("media"),
          List.of("engine"),
          List.of("method"),
          List.of("pipeline"),
          List.of("noise", "motion", "history", "transform", "solver", "quality"),
          List.of("image"),
          List.of("support"));

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/test/"))
          .importPackages("dev.quell");

  @Test
  void importsPointDown() {
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(layer, layer + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
          .allowEmptyShould(true)
          .check(SOURCE);
    }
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
        .resideInAnyPackage(packages(LAYERS.subList(4, LAYERS.size())))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.bytedeco..", "java.awt..", "javax.swing..")
        .check(SOURCE);
  }

  private static String[] packages(List<List<String>> layers) {
    return layers.stream()
        .flatMap(List::stream)
        .map(name -> "dev.quell." + name + "..")
        .toArray(String[]::new);
  }
}
