package dev.regroup.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.regroup.event.Status;
import dev.regroup.mission.Mission;
import dev.regroup.mission.UnplannableException;
import dev.regroup.simulation.Field;
import dev.regroup.trace.Trace;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeasibilityTest {
  @ParameterizedTest
  @CsvSource({
    "F b & F a & G !a, `F a` together with `G !a` can never hold",
    "F b & G a, `G a` needs a task to hold during a leg",
    "F(a & X b), needs a task to hold during a leg",
  })
  void aFormulaThatNoFleetCouldSatisfyIsRefusedWithTheCause(String formula, String cause) {
    assertThatThrownBy(() -> Feasibility.require(new Field(formula).mission()))
        .hasMessageContaining(cause);
  }

  @Test
  void aPartThatIsTooHardIsNamed() {
    Field field = withPairs(40, "F b & F(" + pairs(40, "(x# | y#)") + " & !x0)");

    assertThatThrownBy(() -> Feasibility.require(field.mission()))
        .isInstanceOf(UnplannableException.class)
        .hasMessageContainingAll("too hard", "fewer alternatives", "F ((x0 | y0) & (x1 | y1)");
  }

  @Test
  void partsThatAreTooManyToJoinGetASoundPlanThatIsNotCalledOptimal() {
    Trace trace =
        withPairs(30, pairs(30, "F(a & x#)")).fault("time: 1, robot: r1, lose: lift").fly();

    assertThat(trace.status()).isEqualTo(Status.COMPLETED);
    assertThat(trace.revisions().get(1).decision().optimal()).isFalse();
  }

  @Test
  void responsesThatAreTooManyToJoinAreEachFollowedUp() {
    Trace trace = withPairs(12, "F a & " + pairs(12, "G(a -> F x#) & G(x# -> F y#)")).fly();

    assertThat(trace.status()).isEqualTo(Status.COMPLETED);
    assertThat(trace.revisions().get(0).decision().optimal()).isTrue();
    List<String> done =
        trace.steps().stream().flatMap(step -> step.done().keySet().stream()).toList();
    assertThat(done).hasSize(25);
    IntStream.range(0, 12)
        .forEach(i -> assertThat(done).containsSubsequence("a", "x" + i, "y" + i));
  }

  @Test
  void aTaskThatNoRobotCanEverDoGetsAWarning() {
    Mission mission =
        new Field("F a & F b & F c & G dry")
            .task("b", "skill: weld, region: middle, penalty: 1")
            .avoid("dry: {robot: r1, region: west}")
            .mission();

    assertThat(Feasibility.warnings(mission))
        .containsExactly(
            "no robot can ever do a: the rule dry forbids r1",
            "no robot can ever do b: none has the skill weld");
  }

  private static String pairs(int count, String shape) {
    return IntStream.range(0, count)
        .mapToObj(i -> shape.replace("#", String.valueOf(i)))
        .collect(Collectors.joining(" & "));
  }

  private static Field withPairs(int count, String formula) {
    Field field = new Field(formula);
    for (int i = 0; i < count; i++) {
      field
          .task("x" + i, "skill: scan, region: east, penalty: 1")
          .task("y" + i, "skill: scan, region: west, penalty: 1");
    }
    return field;
  }
}
