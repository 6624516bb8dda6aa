package dev.regroup.ops.recording;

import dev.regroup.mission.Mission;
import dev.regroup.reading.InvalidInputException;
import dev.regroup.schemas.log.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a recording once, from start to end, in constant memory. Each entry has passed its hash
 * check; the signature is known to be good only when {@link #next} has returned null.
 */
public final class RecordingReader implements AutoCloseable {
  private final InputStream in;
  private final AvroContainer container;
  private final HashChain chain;
  private final Entry.Submission submission;
  private final Mission mission;
  private final EventValidation validation;

  private RecordingReader(InputStream in, AvroContainer container)
      throws IOException, RecordingException {
    this.in = in;
    this.container = container;
    chain = new HashChain(container);
    if (!(chain.next() instanceof Entry.Submission first)) {
      throw RecordingException.damaged(chain.index(), "the history must start with the mission");
    }
    submission = first;
    try {
      mission = first.read("mission").mission();
      validation = new EventValidation(mission);
    } catch (InvalidInputException e) {
      throw RecordingException.damaged(
          chain.index(), "its mission is invalid: " + e.problems().get(0));
    }
  }

  public static RecordingReader open(Path file) throws IOException, RecordingException {
    return open(Files.newInputStream(file));
  }

  /** Reads as far as the mission. The reader closes the stream, also if this fails. */
  public static RecordingReader open(InputStream in) throws IOException, RecordingException {
    AvroContainer container = new AvroContainer(in);
    try {
      return new RecordingReader(in, container);
    } catch (IOException | RecordingException | RuntimeException e) {
      container.close();
      in.close();
      throw e;
    }
  }

  public Mission mission() {
    return mission;
  }

  public Entry.Submission submission() {
    return submission;
  }

  /** The version of the planner that made the decisions. */
  public String planner() {
    return chain.header().planner();
  }

  /** Who claims to have signed the file. */
  public Signer signer() {
    return chain.header().signer();
  }

  /** The number of the record read last. The header is 0, and the submission 1. */
  public long record() {
    return chain.index();
  }

  /** The next entry after the submission, or null at a seal with a good signature. */
  public @Nullable Entry next() throws IOException, RecordingException {
    Entry entry = chain.next();
    if (entry instanceof Entry.Happened happened) {
      Optional<String> nonsense = validation.problemOf(happened.event());
      if (nonsense.isPresent()) {
        throw RecordingException.damaged(chain.index(), nonsense.get());
      }
    }
    return entry;
  }

  @Override
  public void close() throws IOException {
    container.close();
    in.close();
  }
}
