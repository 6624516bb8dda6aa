package dev.regroup.ops.cluster;

/**
 * A bean that is made before the HTTP server listens, but after the services have started. So they
 * restore their state while it reads its topics.
 */
public interface ServerPart {}
