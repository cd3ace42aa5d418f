package org.covscatter.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "org.covscatter";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(ROOT);

  @Test
  void modulesDependInOneDirection() {
    var modules =
        layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .withOptionalLayers(true)
            .layer("api")
            .definedBy(ROOT, ROOT + ".spi..", ROOT + ".internal..");
    for (String module :
        List.of(
            "wavelets",
            "nd4j",
            "data",
            "report",
            "baselines",
            "theory",
            "experiments",
            "bench",
            "cli")) {
      modules = modules.layer(module).definedBy(ROOT + "." + module + "..");
    }
    for (String module : List.of("wavelets", "nd4j", "data", "report", "theory")) {
      modules = modules.whereLayer(module).mayOnlyAccessLayers("api");
    }
    modules
        .whereLayer("api")
        .mayNotAccessAnyLayer()
        .whereLayer("baselines")
        .mayOnlyAccessLayers("api", "nd4j")
        .whereLayer("bench")
        .mayOnlyAccessLayers("api", "nd4j")
        .whereLayer("experiments")
        .mayOnlyAccessLayers("api", "nd4j", "baselines", "data", "report")
        .whereLayer("wavelets")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  @Test
  void builtInFamiliesUseOnlyWhatAnyPluginCan() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".wavelets..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + "..internal..")
        .check(CLASSES);
  }

  @Test
  void noCodeNamesABuiltInPlugin() {
    String builtIn = ROOT + ".internal.builtin";
    noClasses()
        .that()
        .resideOutsideOfPackage(builtIn)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(builtIn)
        .check(CLASSES);
  }

  @Test
  void nativeLibrariesStayInTheBackend() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".nd4j..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.nd4j..", "org.bytedeco..")
        .check(CLASSES);
  }
}
