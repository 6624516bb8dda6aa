package dev.regroup.reallocator;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.avro.ProblemData;
import dev.regroup.schemas.log.Entry;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Gives each site to one mission at a time. All claims to a site are on one partition of the
 * roster, so the log decides, however many servers take missions.
 */
final class SiteRegister {
  private static final String SITE = "site/";

  private final KeyValueStore<String, byte[]> store;

  SiteRegister(KeyValueStore<String, byte[]> store) {
    this.store = store;
  }

  Entry.Answer claim(String site, String mission) {
    byte[] stored = store.putIfAbsent(SITE + site, mission.getBytes(UTF_8));
    String holder = stored == null ? mission : new String(stored, UTF_8);
    return new Entry.Answer(
        Entry.Answer.SITE,
        holder.equals(mission)
            ? List.of()
            : List.of(new ProblemData(1, 1, Entry.Answer.siteIsTaken(site, holder), true)));
  }

  void free(String site, String mission) {
    if (Arrays.equals(store.get(SITE + site), mission.getBytes(UTF_8))) {
      store.put(SITE + site, null);
    }
  }
}
