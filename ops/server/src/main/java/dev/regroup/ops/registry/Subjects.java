package dev.regroup.ops.registry;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaNormalization;

/**
 * The registered schemas: a fold over {@link Entry}s that gives the same result in any order. An id
 * is derived from its schema's text, so copies of the server agree on it without a leader.
 */
final class Subjects {
  /** One schema under one subject. Where two copies chose the same rank, the id decides. */
  record Entry(String subject, int rank, int id, Schema schema) {}

  private final Map<Integer, Schema> byId = new HashMap<>();
  private final Map<String, List<Entry>> bySubject = new TreeMap<>();

  static int idOf(Schema schema) {
    long fingerprint =
        SchemaNormalization.fingerprint64(schema.toString().getBytes(StandardCharsets.UTF_8));
    return (int) (fingerprint & Integer.MAX_VALUE) | 1;
  }

  synchronized void apply(Entry entry) {
    byId.putIfAbsent(entry.id(), entry.schema());
    List<Entry> versions = bySubject.computeIfAbsent(entry.subject(), first -> new ArrayList<>());
    versions.removeIf(version -> version.id() == entry.id());
    versions.add(entry);
    versions.sort(Comparator.comparingInt(Entry::rank).thenComparingInt(Entry::id));
  }

  synchronized Optional<Schema> byId(int id) {
    return Optional.ofNullable(byId.get(id));
  }

  synchronized List<String> names() {
    return List.copyOf(bySubject.keySet());
  }

  /** Oldest first: version 1 is at index 0. */
  synchronized List<Entry> versionsOf(String subject) {
    return List.copyOf(bySubject.getOrDefault(subject, List.of()));
  }

  Optional<Entry> find(String subject, Schema schema) {
    return versionsOf(subject).stream().filter(entry -> entry.schema().equals(schema)).findFirst();
  }

  /** Why the schema may not join the subject, whose versions must all read each other's data. */
  Optional<String> objectionTo(String subject, Schema schema) {
    if (byId(idOf(schema)).filter(other -> !other.equals(schema)).isPresent()) {
      return Optional.of("its id is taken by another schema; change its doc");
    }
    List<Entry> versions = versionsOf(subject);
    for (int i = 0; i < versions.size(); i++) {
      Schema other = versions.get(i).schema();
      Optional<String> clash = cannotRead(schema, other).or(() -> cannotRead(other, schema));
      if (clash.isPresent()) {
        return Optional.of("it is not compatible with version " + (i + 1) + ": " + clash.get());
      }
    }
    return Optional.empty();
  }

  private static Optional<String> cannotRead(Schema reader, Schema writer) {
    return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
        .getResult()
        .getIncompatibilities()
        .stream()
        .map(clash -> clash.getType() + " at " + clash.getLocation() + ", " + clash.getMessage())
        .findFirst();
  }
}
