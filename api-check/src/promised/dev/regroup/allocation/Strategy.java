package dev.regroup.allocation;

public enum Strategy {
  LOCAL,
  GLOBAL;
}
