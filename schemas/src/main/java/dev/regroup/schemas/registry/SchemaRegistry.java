package dev.regroup.schemas.registry;

import org.apache.avro.Schema;

/**
 * Gives schemas the ids that Confluent's wire format carries. Implementations are thread-safe and
 * cache their answers. Both methods throw {@link RegistryException} when the registry cannot
 * answer, which is no fault of the record at hand.
 */
public interface SchemaRegistry {
  /** Registers the schema under the subject, unless it is there already, and returns its id. */
  int register(String subject, Schema schema);

  /** The schema with this id; throws {@link UnknownSchemaException} if there is none. */
  Schema byId(int id);

  /** Whether an id that is unknown now may be known in a moment, as a node catches up. */
  default boolean mayLag() {
    return false;
  }
}
