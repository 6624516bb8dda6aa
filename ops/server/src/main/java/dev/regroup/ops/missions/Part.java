package dev.regroup.ops.missions;

/**
 * One part of a mission's history. Most missions have only the first.
 *
 * @param entry the number of its first
 * @param time the mission's, when it began
 * @param writtenAt when Kafka took its start, in ms since 1970
 */
record Part(int number, long entry, double time, long writtenAt) {}
