package dev.regroup.ops.stack;

import dev.regroup.ops.cli.CommandFailure;
import java.nio.file.Path;
import java.util.Map;

/**
 * A server's certificate chain and its key. Both are read again each minute, so a renewal needs no
 * restart.
 */
record TlsFiles(Path certificate, Path key) {
  Map<String, Object> properties(int port) {
    String file = "micronaut.certificate.file.server.";
    return Map.of(
        "micronaut.server.ssl.enabled",
        true,
        "micronaut.server.ssl.port",
        port,
        "micronaut.server.ssl.key-name",
        "server",
        file + "format",
        "pem",
        file + "path",
        key.toAbsolutePath().toString(),
        file + "certificate-path",
        certificate.toAbsolutePath().toString(),
        file + "refresh-mode",
        "scheduler",
        file + "refresh-interval",
        "1m");
  }

  CommandFailure unusable(Throwable cause) {
    return CommandFailure.badInput(
        "cannot serve TLS with the key %s, which must be in PEM as 'openssl pkey' writes it, have no password and belong to the first certificate of %s: %s"
            .formatted(key, certificate, cause.getMessage()));
  }
}
