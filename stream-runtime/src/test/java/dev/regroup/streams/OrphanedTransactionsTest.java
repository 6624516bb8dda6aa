package dev.regroup.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.apache.kafka.clients.admin.MemberAssignment;
import org.apache.kafka.clients.admin.MemberDescription;
import org.junit.jupiter.api.Test;

class OrphanedTransactionsTest {
  private static final String GATEWAY = "regroup-gateway";

  private static String process(int number) {
    return new UUID(0, number).toString();
  }

  private static String transaction(int process) {
    return GATEWAY + "-" + process(process) + "-1";
  }

  private static MemberDescription member(String instance, int process) {
    return new MemberDescription(
        "member",
        Optional.of(instance + "-1"),
        Optional.empty(),
        GATEWAY + "-" + process(process) + "-StreamThread-1-consumer",
        "host",
        new MemberAssignment(Set.of()),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  @Test
  void aRestartedCopyFencesItsPredecessorAndTheDeadButNoLiveCopyAndNoOtherService() {
    int predecessor = 1;
    int own = 2;
    int standby = 3;
    int dead = 4;

    List<String> orphans =
        OrphanedTransactions.orphans(
            GATEWAY,
            List.of(
                transaction(predecessor),
                transaction(own),
                transaction(standby),
                transaction(dead),
                "regroup-replanner-" + process(5) + "-1"),
            List.of(member("here", predecessor), member("there", standby)),
            "here",
            process(own)::equals);

    assertThat(orphans).containsExactly(transaction(predecessor), transaction(dead));
  }
}
