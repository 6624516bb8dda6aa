package dev.regroup.ops.missions;

import java.nio.file.Path;

/** Where the key is that signs a server's recordings. It is made on first use. */
public record KeyFile(Path path) {}
