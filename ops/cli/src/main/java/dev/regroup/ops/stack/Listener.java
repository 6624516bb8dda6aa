package dev.regroup.ops.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.regroup.ops.access.AccessPolicy;
import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.text.PlainText;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.TreeMap;
import javax.net.SocketFactory;
import org.jspecify.annotations.Nullable;

/** Where the HTTP server listens, and whom it admits. */
record Listener(String host, int port, AccessPolicy policy, @Nullable TlsFiles tls) {
  static final String LOOPBACK = "127.0.0.1";

  /** Refuses an address that is taken, or open to a network without tokens. */
  void validate() {
    requirePort("--port", port);
    InetAddress address;
    try {
      address = InetAddress.getByName(host);
    } catch (UnknownHostException e) {
      throw CommandFailure.badInput("--host: " + PlainText.quoted(host) + " is no known address");
    }
    if (!address.isLoopbackAddress() && !policy.needsTokens()) {
      throw CommandFailure.badInput(
          "--host "
              + host
              + " is open to other machines, so it needs --tokens; see 'regroup token --help'");
    }
    try {
      new ServerSocket(port, 1, address).close();
    } catch (IOException e) {
      throw unavailable(e);
    }
  }

  static void requirePort(String option, int port) {
    if (port < 0 || port > 65535) {
      throw CommandFailure.badInput(option + " must be from 0 to 65535");
    }
  }

  CommandFailure unavailable(Throwable cause) {
    if (tls != null && !(cause instanceof BindException)) {
      return CommandFailure.badInput("cannot serve TLS: " + cause.getMessage());
    }
    return CommandFailure.failed(
        "cannot listen on %s:%d: %s. Choose another --port, or 0 for any that is free."
            .formatted(host, port, cause.getMessage()));
  }

  /**
   * Sends itself an empty batch of reports, as a server's first request takes seconds on a busy
   * machine.
   */
  void awaitAnswer(int boundPort) {
    try {
      InetAddress bound = InetAddress.getByName(host);
      try (Socket self =
          (tls == null ? SocketFactory.getDefault() : tls.trustingClient())
              .createSocket(
                  bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound,
                  boundPort)) {
        self.setSoTimeout(60_000);
        self.getOutputStream()
            .write(
                "POST /api/v1/telemetry HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2\r\nConnection: close\r\n\r\n[]"
                    .getBytes(UTF_8));
        self.getInputStream().readAllBytes();
      }
    } catch (IOException e) {
      throw unavailable(e);
    }
  }

  String url(int boundPort) {
    return (tls == null ? "http://" : "https://")
        + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
        + ":"
        + boundPort;
  }

  Map<String, Object> properties() {
    Map<String, Object> all =
        new TreeMap<>(
            Map.of(
                "micronaut.server.host",
                host,
                "micronaut.server.port",
                port,
                // Each route has a limit of its own, below this one.
                "micronaut.server.max-request-size",
                "1GB",
                // Compression would hold back server-sent events.
                "micronaut.server.netty.compression-threshold",
                -1,
                "micronaut.netty.event-loops.default.shutdown-quiet-period",
                "0ms",
                // A fleet connects all at once when its server comes back.
                "micronaut.server.netty.options.so-backlog",
                16384));
    if (tls != null) {
      all.putAll(tls.properties(port));
    }
    if (policy.oidc() != null) {
      all.putAll(policy.oidc().properties());
    }
    return all;
  }
}
