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
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.crimp.internal.spi.Kind;
import dev.crimp.internal.spi.Kinds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of the design, held over every module that the command line uses. */
class ArchitectureTest {
  private static final Path ROOT = Path.of(System.getProperty("crimp.root", ".."));
  private static final List<String> LIBRARIES =
      List.of("crimp-core", "crimp-tables", "crimp-columnar", "crimp-points", "crimp-voxels");

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("dev.crimp");

  private static final DescribedPredicate<JavaClass> CLI = resideInAPackage("dev.crimp.cli..");
  private static final DescribedPredicate<JavaClass> PROGRAMS =
      resideInAnyPackage("dev.crimp.cli..", "dev.crimp.python..");
  private static final DescribedPredicate<JavaClass> TABLES =
      resideInAPackage("dev.crimp.tables..");
  private static final DescribedPredicate<JavaClass> COLUMNAR =
      resideInAPackage("dev.crimp.columnar..");
  private static final DescribedPredicate<JavaClass> POINTS =
      resideInAnyPackage("dev.crimp.points..", "dev.crimp.cloudini..");
  private static final DescribedPredicate<JavaClass> VOXELS =
      resideInAnyPackage("dev.crimp.voxels..", "dev.crimp.flvc..");
  private static final DescribedPredicate<JavaClass> CORE =
      resideInAPackage("dev.crimp..")
          .and(not(PROGRAMS))
          .and(not(TABLES))
          .and(not(POINTS))
          .and(not(VOXELS))
          .and(not(COLUMNAR));

  @Test
  void modulesUseOnlyThoseBelowThem() {
    for (DescribedPredicate<JavaClass> module : List.of(CORE, TABLES, COLUMNAR, POINTS, VOXELS)) {
      noClasses()
          .that(module)
          .should()
          .dependOnClassesThat(resideInAPackage("dev.crimp..").and(not(module)).and(not(CORE)))
          .check(MAIN);
    }
  }

  @Test
  void theCommandUsesFewInternalClassesOfOtherModules() {
    assertThat(
            MAIN.stream()
                .filter(CLI)
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                .filter(type -> isInternal(type) && !CLI.test(type))
                .map(ArchitectureTest::outerName)
                .distinct())
        .hasSizeLessThanOrEqualTo(5);
  }

  private static String outerName(JavaClass type) {
    return type.getName().replaceFirst("[$].*", "");
  }

  @Test
  void parquetAndArrowStayInTheirModule() {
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
  void packagesFormNoCycle() {
    SliceAssignment layers =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getPackageName().startsWith("dev.crimp")
                ? SliceIdentifier.of(layerOf(type))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices().assignedFrom(layers).should().beFreeOfCycles().check(MAIN);
  }

  /** A layer is a package, but for released packages that hold both values and their users. */
  private static String layerOf(JavaClass type) {
    return switch (outerName(type)) {
      case "dev.crimp.Crimp",
          "dev.crimp.CrimpBlock",
          "dev.crimp.BlockCompressor",
          "dev.crimp.CrimpReader",
          "dev.crimp.CrimpWriter",
          "dev.crimp.ColumnReader",
          "dev.crimp.internal.scan.StoredSchemas" ->
          "facades";
      case "dev.crimp.WriteOptions", "dev.crimp.qco.QcoOptions" -> outerName(type);
      case "dev.crimp.points.PointLayout",
          "dev.crimp.points.PointField",
          "dev.crimp.points.PointData" ->
          "point layouts";
      // VoxelModel wraps the internal buffer, which takes Attribute and Box and makes models.
      default ->
          type.getPackageName().equals("dev.crimp.voxels.internal")
              ? "dev.crimp.voxels"
              : type.getPackageName();
    };
  }

  @Test
  void everyKindIsListedAsAService() {
    assertThat(Kinds.all().stream().map(kind -> kind.getClass().getName()))
        .containsExactlyInAnyOrderElementsOf(
            MAIN.stream()
                .filter(
                    type ->
                        type.isAssignableTo(Kind.class)
                            && !type.getModifiers().contains(JavaModifier.ABSTRACT))
                .map(JavaClass::getName)
                .toList());
  }

  @Test
  void noLibraryMessageNamesAFlagOrACommand() throws IOException {
    Pattern named =
        Pattern.compile(
            "(?m)^(?!\\s*/?[*/]).*\"[^\"\\n]*(--(?!add-modules)[a-z]|crimp (compress|decompress|cat|info|verify|bench)\\b).*");
    for (String module : LIBRARIES) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(module + "/src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          assertThat(named.matcher(Files.readString(file)).results().map(MatchResult::group))
              .as("%s", file)
              .isEmpty();
        }
      }
    }
  }

  @Test
  void noLibraryChoosesTheLoggingBackEnd() throws IOException {
    for (String module : LIBRARIES) {
      assertThat(Files.readString(ROOT.resolve(module + "/pom.xml")))
          .doesNotContainPattern("<artifactId>(slf4j-(?!api)|logback|log4j)");
    }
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
        .that(not(PROGRAMS))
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
