package dev.regroup.schemas.registry;

/** The registry has no Avro schema with this id, so a record that names it is undecodable. */
public final class UnknownSchemaException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnknownSchemaException(int id) {
    super("the registry has no Avro schema with the id " + id);
  }
}
