package dev.regroup.ops.stack;

import dev.regroup.ops.cli.CommandFailure;
import dev.regroup.ops.cli.ExitCode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.apache.kafka.common.utils.Exit;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** A server's files, which one process at a time may use. */
final class DataDirectory implements AutoCloseable {
  /** Kafka needs some room to start, and would fail in many ways without it. */
  private static final int ROOM_BYTES = 4 << 20;

  private final Path root;
  private final boolean temporary;
  private final FileChannel lock;
  private final String instanceId;

  private DataDirectory(Path root, boolean temporary) throws IOException {
    this.root = root;
    this.temporary = temporary;
    lock =
        FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw CommandFailure.failed(
          "another server is using " + root + "; give this one its own --data");
    }
    requireRoom();
    Path idFile = root.resolve("instance-id");
    if (!Files.exists(idFile)) {
      Path draft = Files.writeString(root.resolve("instance-id.new"), UUID.randomUUID() + "\n");
      Files.move(draft, idFile, StandardCopyOption.ATOMIC_MOVE);
    }
    instanceId = Files.readString(idFile).strip();
  }

  /** Opens the directory; with none, makes one that closing deletes. */
  static DataDirectory open(@Nullable Path root) {
    try {
      return root == null
          ? new DataDirectory(Files.createTempDirectory("regroup-"), true)
          : new DataDirectory(Files.createDirectories(root).toAbsolutePath(), false);
    } catch (IOException e) {
      throw CommandFailure.cannotWrite(
          root == null ? Path.of(System.getProperty("java.io.tmpdir")) : root, e);
    }
  }

  /** A broker that cannot write its log halts the process, which should then end on the cause. */
  void explainBrokerHalt() {
    Exit.Procedure explained =
        (status, message) -> {
          try {
            requireRoom();
            System.err.println("error: the embedded broker has failed");
          } catch (IOException e) {
            System.err.println("error: " + CommandFailure.cannotWrite(root, e).getMessage());
          }
          Runtime.getRuntime().halt(ExitCode.FAILED);
        };
    Exit.setHaltProcedure(explained);
    Exit.setExitProcedure(explained);
  }

  /** Writing shows a quota too, which the free space does not. */
  private void requireRoom() throws IOException {
    Path probe = root.resolve("room");
    try {
      Files.write(probe, new byte[ROOM_BYTES]);
    } finally {
      Files.deleteIfExists(probe);
    }
  }

  /** The embedded broker's log: all that must be kept. */
  Path broker() {
    return root.resolve("kafka");
  }

  /** Kafka Streams' working files, which it can do without. */
  Path state() {
    return root.resolve("state");
  }

  /** Lets a restarted process take its old place in the consumer groups at once. */
  String instanceId() {
    return instanceId;
  }

  @Override
  public void close() throws IOException {
    lock.close();
    if (temporary) {
      Utils.delete(root.toFile());
    }
  }
}
