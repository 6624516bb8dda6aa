package dev.regroup.integration;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.regroup.ops.access.Needs;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.regroup");

  private static final List<String> CORE =
      List.of(
          "core/ltl",
          "core/site",
          "core/model",
          "core/planner",
          "core/traffic",
          "core/mission-core");
  private static final List<String> SERVICES =
      List.of("health-ingest", "reallocator-stream", "replanner-service", "hardware-gateway");

  /** By the path of the class's jar or directory, which is {@code MODULE/target/…}. */
  private static DescribedPredicate<JavaClass> inModule(List<String> modules) {
    return DescribedPredicate.describe(
        "are in " + modules,
        type ->
            type.getBaseComponentType().getSource().stream()
                .anyMatch(
                    source ->
                        modules.stream()
                            .anyMatch(
                                module ->
                                    source
                                        .getUri()
                                        .toString()
                                        .contains("/" + module + "/target/"))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"health-ingest", "reallocator-stream", "replanner-service", "hardware-gateway"})
  void noServiceUsesAnother(String service) {
    List<String> others = SERVICES.stream().filter(other -> !other.equals(service)).toList();
    noClasses()
        .that(inModule(List.of(service)))
        .should()
        .dependOnClassesThat(inModule(others))
        .allowEmptyShould(true)
        .check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"drivers/simulated", "drivers/mavlink", "drivers/vda5050"})
  void nothingUsesADriver(String driver) {
    noClasses()
        .that(not(inModule(List.of(driver))))
        .should()
        .dependOnClassesThat(inModule(List.of(driver)))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"drivers/api", "drivers/simulated", "drivers/mavlink", "drivers/vda5050"})
  void aDriverKnowsOnlyItsApiAndTheCore(String driver) {

    noClasses()
        .that(inModule(List.of(driver)))
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.regroup..")
                .and(not(inModule(CORE).or(inModule(List.of(driver, "drivers/api")))))
                .or(
                    resideInAnyPackage(
                        "org.apache.kafka..", "org.apache.avro..", "io.micronaut..")))
        .check(PRODUCT);
  }

  @Test
  void siteImportKnowsOnlyTheCoreAndOpensNoFile() {
    noClasses()
        .that(inModule(List.of("ops/sites")))
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.regroup..")
                .and(not(inModule(CORE).or(inModule(List.of("ops/sites")))))
                .or(resideInAnyPackage("java.nio.file..", "java.net..")))
        .check(PRODUCT);
  }

  @Test
  void nothingUsesOps() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.regroup.ops..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.regroup.ops..")
        .check(PRODUCT);
  }

  @Test
  void theCoreKnowsNoInfrastructure() {
    noClasses()
        .that(inModule(CORE))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.kafka..",
            "org.apache.avro..",
            "io.micronaut..",
            "java.net..",
            "dev.regroup.schemas..")
        .check(PRODUCT);
  }

  @Test
  void theCoreHasNoWallClockAndNoUnseededRandomness() {
    noClasses()
        .that(inModule(CORE))
        .should()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .callMethod(UUID.class, "randomUUID")
        .orShould()
        .callConstructor(Random.class)
        .orShould()
        .callConstructor(SplittableRandom.class)
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Clock.class, ThreadLocalRandom.class)
        .check(PRODUCT);
  }

  @Test
  void theEvaluatorSharesNoCodeWithTheAutomata() {
    noClasses()
        .that()
        .resideInAPackage("dev.regroup.ltl..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.regroup.tableau..", "dev.regroup.lasso..")
        .check(PRODUCT);
  }

  @Test
  void verificationSharesNoCodeWithThePlanner() {
    noClasses()
        .that()
        .resideInAPackage("dev.regroup.verification..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.regroup.tableau..",
            "dev.regroup.lasso..",
            "dev.regroup.allocation..",
            "dev.regroup.compilation..",
            "dev.regroup.pricing..",
            "dev.regroup.steps..",
            "dev.regroup.draft..",
            "dev.regroup.tours..",
            "dev.regroup.scheduling..",
            "dev.regroup.itinerary..",
            "dev.regroup.routing..")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"core/ltl", "core/site"})
  void formulasAndTheSiteKnowNothingElse(String module) {
    noClasses()
        .that(inModule(List.of(module)))
        .should()
        .dependOnClassesThat(resideInAPackage("dev.regroup..").and(not(inModule(List.of(module)))))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"core/model", "core/planner", "core/traffic"})
  void thePlannerAndTrafficMeetOnlyInTheModel(String module) {
    noClasses()
        .that(inModule(List.of(module)))
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.regroup..")
                .and(not(inModule(List.of(module, "core/model", "core/site", "core/ltl")))))
        .check(PRODUCT);
  }

  @Test
  void aPublicTypeOfTheCoreIsPromisedOrMarkedInternal() {
    Path promised = Path.of("../api-check/src/promised");

    classes()
        .that(inModule(CORE))
        .and()
        .arePublic()
        .and()
        .areTopLevelClasses()
        .and(
            DescribedPredicate.describe(
                "are not promised, nor in an internal package",
                type ->
                    !Files.exists(promised.resolve(type.getName().replace('.', '/') + ".java"))
                        && !type.getPackage().isAnnotatedWith(API.class)))
        .should()
        .beAnnotatedWith(API.class)
        .check(PRODUCT);
  }

  @Test
  void packagesAreNamedForWhatTheyDo() {
    classes().should().resideOutsideOfPackages("..util..", "..common..", "..impl..").check(PRODUCT);
  }

  @Test
  void everyRouteSaysWhatItNeeds() {
    methods()
        .that()
        .areAnnotatedWith(Get.class)
        .or()
        .areAnnotatedWith(Post.class)
        .should()
        .beAnnotatedWith(Needs.class)
        .orShould()
        .beDeclaredInClassesThat()
        .areAnnotatedWith(Needs.class)
        .check(PRODUCT);
  }
}
