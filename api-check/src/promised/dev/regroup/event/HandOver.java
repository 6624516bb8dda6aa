package dev.regroup.event;

public record HandOver(String task, String from, String to) {}
