package dev.regroup.event;

/** A task moved from one robot to another. */
public record HandOver(String task, String from, String to) {}
