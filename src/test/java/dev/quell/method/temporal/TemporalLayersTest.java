package dev.quell.method.temporal;

import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class TemporalLayersTest {
  private static final String ROOT = "dev.quell.method.temporal";

  @Test
  void importsPointDownAndTheStagesDoNotKnowEachOther() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("top")
        .definedBy(ROOT)
        .layer("fixedpoint")
        .definedBy(ROOT + ".fixedpoint")
        .layer("blend")
        .definedBy(ROOT + ".blend")
        .layer("shrink")
        .definedBy(ROOT + ".shrink")
        .layer("state")
        .definedBy(ROOT + ".state")
        .whereLayer("fixedpoint")
        .mayOnlyAccessLayers("blend", "state")
        .whereLayer("blend")
        .mayOnlyAccessLayers("state")
        .whereLayer("shrink")
        .mayOnlyAccessLayers("state")
        .whereLayer("state")
        .mayNotAccessAnyLayer()
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.contains("/test/"))
                .importPackages(ROOT));
  }
}
