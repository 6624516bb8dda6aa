package dev.regroup.ops.missions;

import dev.regroup.avro.MissionStatus;
import dev.regroup.mission.Mission;
import dev.regroup.reading.InvalidInputException;
import io.micronaut.context.annotation.Requires;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Shows other packages the missions that have not ended. */
@Singleton
@Requires(property = "regroup.services.console", value = "true")
public final class MissionsUnderWay {
  /**
   * One of them.
   *
   * @param writtenAt when Kafka took the submission, by the broker's clock
   */
  public record Listed(Mission mission, long writtenAt, MissionStatus status) {}

  private final MissionIndex index;

  MissionsUnderWay(MissionIndex index) {
    this.index = index;
  }

  /** Newest first, without any whose file this release cannot read. */
  public List<Listed> list() {
    return index.underWay().flatMap(listing -> read(listing).stream()).toList();
  }

  private Optional<Listed> read(Listing listing) {
    try {
      return index
          .active(listing.id())
          .map(active -> new Listed(active.mission(), listing.writtenAt(), listing.status()));
    } catch (InvalidInputException unreadable) {
      return Optional.empty();
    }
  }
}
