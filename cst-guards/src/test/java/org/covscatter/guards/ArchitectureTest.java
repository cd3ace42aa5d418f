package org.covscatter.guards;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "org.covscatter";
  static final JavaClasses CLASSES =
      new ClassFileImporter().importPaths(inEachModule("target/classes"));

  /** The internal packages that another module may use, each with the modules that may. */
  private static final Map<String, String> SHARED =
      Map.of(
          ROOT + ".internal.(math|files|words|messages|threads|sampling|settings|probes)",
          ".*",
          ROOT + ".blas.internal",
          "nd4j|baselines|experiments|bench",
          ROOT + ".blas.internal.openblas",
          "nd4j",
          ROOT + ".report.internal",
          "experiments|theory|cli",
          ROOT + ".bench.internal",
          "cli",
          ROOT + ".baselines.internal",
          "experiments",
          ROOT + ".experiments.internal.(folds|methods)",
          "theory");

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
            "blas",
            "nd4j",
            "data",
            "report",
            "spark",
            "theory",
            "baselines",
            "experiments",
            "bench",
            "python",
            "cli")) {
      modules = modules.layer(module).definedBy(ROOT + "." + module + "..");
    }
    for (String module : List.of("wavelets", "blas", "data", "report")) {
      modules = modules.whereLayer(module).mayOnlyAccessLayers("api");
    }
    modules
        .whereLayer("api")
        .mayNotAccessAnyLayer()
        .whereLayer("nd4j")
        .mayOnlyAccessLayers("api", "blas")
        .whereLayer("nd4j")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("theory")
        .mayOnlyAccessLayers("api", "report", "experiments")
        .whereLayer("spark")
        .mayOnlyAccessLayers("api", "experiments")
        .whereLayer("python")
        .mayOnlyAccessLayers("api", "experiments", "report")
        .whereLayer("bench")
        .mayOnlyAccessLayers("api", "blas")
        .whereLayer("baselines")
        .mayOnlyAccessLayers("api", "blas")
        .whereLayer("experiments")
        .mayOnlyAccessLayers("api", "blas", "baselines", "data", "report")
        .whereLayer("wavelets")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  @Test
  void sparksStageNeedsNoExperiments() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".spark")
        .and()
        .doNotHaveSimpleName("SparkSuite")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + ".experiments..")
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
    String builtIn = ROOT + ".internal.builtin..";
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
        .resideOutsideOfPackages(ROOT + ".nd4j..", ROOT + ".blas..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.nd4j..", "org.bytedeco..", "com.sun.jna..")
        .check(CLASSES);
  }

  @Test
  void modulesShareOnlyTheListedInternalPackages() {
    List<String> trespasses = new ArrayList<>();
    for (JavaClass from : CLASSES) {
      String module = module(from.getPackageName());
      for (Dependency use : from.getDirectDependenciesFromSelf()) {
        String to = use.getTargetClass().getBaseComponentType().getPackageName();
        if (to.startsWith(ROOT)
            && to.contains(".internal")
            && !module(to).equals(module)
            && SHARED.entrySet().stream()
                .noneMatch(
                    shared -> to.matches(shared.getKey()) && module.matches(shared.getValue()))) {
          trespasses.add(use.getDescription());
        }
      }
    }
    assertThat(trespasses).isEmpty();
  }

  /**
   * A released package holds both the entry points, which call the internal packages, and the
   * values that those work on.
   */
  @Test
  void internalPackagesCallNoEntryPointOfTheirModule() {
    JavaClasses internal = CLASSES.that(resideInAPackage("..internal.."));

    Map.of(
            ROOT,
            "Cst|FittedCst|Predictor",
            ROOT + ".data",
            "Table|TableReader|TableWriter",
            ROOT + ".experiments",
            "Study|Evaluation|Training|Suite|SuiteResult",
            ROOT + ".theory",
            "Verifier|TheorySuite",
            ROOT + ".cli",
            "Main")
        .forEach(
            (released, entryPoints) ->
                noClasses()
                    .that()
                    .resideInAPackage(released + ".internal..")
                    .should()
                    .dependOnClassesThat()
                    .haveNameMatching(released + "\\.(" + entryPoints + ")(\\$.*)?")
                    .check(internal));
  }

  @Test
  void eachPackageIsSmallAndSaysWhatItIsFor() throws IOException {
    Map<Path, List<Path>> packages =
        sources("src/main/java").stream().collect(Collectors.groupingBy(Path::getParent));
    assertThat(packages)
        .hasSizeGreaterThan(30)
        .allSatisfy(
            (folder, files) ->
                assertThat(files)
                    .hasSizeLessThan(24)
                    .contains(folder.resolve("package-info.java")));
  }

  @Test
  void noTwoTopLevelTypesShareAName() throws IOException {
    assertThat(sources("src").stream().map(file -> file.getFileName().toString()))
        .filteredOn(name -> !name.equals("package-info.java"))
        .hasSizeGreaterThan(200)
        .doesNotHaveDuplicates();
  }

  private static String module(String packageName) {
    String first = (packageName + ".").substring(ROOT.length() + 1).replaceFirst("\\..*", "");
    return Set.of("", "spi", "internal").contains(first) ? "api" : first;
  }

  private static List<Path> sources(String folder) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (Path root : inEachModule(folder)) {
      try (Stream<Path> files = Files.walk(root)) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    return sources;
  }

  private static List<Path> inEachModule(String folder) {
    return Stream.of(Listing.ROOT.toFile().listFiles())
        .map(module -> module.toPath().resolve(folder))
        .filter(Files::isDirectory)
        .toList();
  }
}
