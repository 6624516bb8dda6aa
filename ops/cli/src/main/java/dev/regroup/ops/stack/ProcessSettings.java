package dev.regroup.ops.stack;

import dev.regroup.gateway.Drivers;
import dev.regroup.ops.missions.Archive;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one process is to run.
 *
 * @param data null for a temporary directory
 * @param kafkaPort of the embedded broker; 0 for any
 * @param listener null for no HTTP server
 * @param properties the services' settings
 */
record ProcessSettings(
    @Nullable Path data,
    ClusterOptions cluster,
    int kafkaPort,
    Set<ServiceKind> parts,
    @Nullable Listener listener,
    Map<String, String> properties,
    Drivers drivers,
    Archive archive) {}
