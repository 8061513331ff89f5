package dev.crimp.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The rules of the design, held over every module that the command line uses. */
class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("dev.crimp");

  private static final DescribedPredicate<JavaClass> CLI = resideInAPackage("dev.crimp.cli..");
  private static final DescribedPredicate<JavaClass> TABLES =
      resideInAPackage("dev.crimp.tables..");
  private static final DescribedPredicate<JavaClass> COLUMNAR =
      resideInAPackage("dev.crimp.columnar..");
  private static final DescribedPredicate<JavaClass> POINTS =
      resideInAnyPackage("dev.crimp.points..", "dev.crimp.cloudini..");
  private static final DescribedPredicate<JavaClass> CORE =
      resideInAPackage("dev.crimp..")
          .and(not(CLI))
          .and(not(TABLES))
          .and(not(POINTS))
          .and(not(COLUMNAR));

  @Test
  void modulesUseOnlyThoseBelowThem() {
    noClasses().that(CORE).should().dependOnClassesThat(CLI.or(TABLES).or(POINTS)).check(MAIN);
    noClasses().that(POINTS).should().dependOnClassesThat(CLI.or(TABLES)).check(MAIN);
    noClasses().that(TABLES).should().dependOnClassesThat(CLI.or(POINTS)).check(MAIN);
  }

  @Test
  void parquetAndArrowStayInTheirModule() {
    noClasses().that(not(CLI.or(COLUMNAR))).should().dependOnClassesThat(COLUMNAR).check(MAIN);
    noClasses().that(COLUMNAR).should().dependOnClassesThat(CLI.or(TABLES).or(POINTS)).check(MAIN);
    noClasses()
        .that(not(COLUMNAR))
        .should()
        .dependOnClassesThat(resideInAnyPackage("org.apache.parquet..", "org.apache.arrow.."))
        .check(MAIN);
  }

  @Test
  void theCoreNeedsOnlyTheJdkAndOptionallyZstd() {
    classes()
        .that(CORE)
        .should()
        .onlyDependOnClassesThat(
            CORE.or(
                resideInAnyPackage(
                    "java..",
                    "jdk.incubator.vector",
                    "com.sun.management",
                    "org.jspecify..",
                    "com.github.luben.zstd")))
        .check(MAIN);
  }

  @Test
  void internalPackagesFormNoCycle() {
    slices().matching("dev.crimp.internal.(*)..").should().beFreeOfCycles().check(MAIN);
    slices().matching("dev.crimp.(*).internal.(*)..").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void onlyKernelsUseTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.crimp.internal.kernel..")
        .should()
        .dependOnClassesThat(resideInAPackage("jdk.incubator.."))
        .check(MAIN);
  }

  @Test
  void nothingUsesUnsafe() {
    noClasses()
        .should()
        .dependOnClassesThat(resideInAnyPackage("sun..", "jdk.internal.."))
        .check(MAIN);
  }

  @Test
  void theCommandLineHoldsNoCodecLogic() {
    noClasses()
        .that(CLI)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("dev.crimp.internal.codec..", "dev.crimp.internal.kernel..")
                .and(not(JavaClass.Predicates.simpleName("Kernels"))))
        .check(MAIN);
  }

  @Test
  void onlyTheCommandLineTouchesTheProcess() {
    noClasses()
        .that(not(CLI))
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(MAIN);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    assertThat(
            MAIN.stream()
                .filter(
                    type -> !isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getCodeUnits().stream())
                .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC)))
        .isNotEmpty()
        .noneMatch(ArchitectureTest::showsInternalType);
  }

  private static boolean showsInternalType(JavaCodeUnit unit) {
    return unit.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().contains(".internal");
  }

  @Test
  void classesAreNamedForTheirJob() {
    noClasses().should().haveNameMatching(".*(Utils?|Helper|Manager|Impl)").check(MAIN);
  }
}
