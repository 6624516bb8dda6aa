package dev.regroup.reading;

import java.util.List;
import java.util.Map;
import java.util.Optional;

public final class SectionValue {
  private SectionValue() {}

  public final class Mapping {
    private Mapping() {}

    public SectionValue required(String key) {
      throw null;
    }

    public Optional<SectionValue> optional(String key) {
      throw null;
    }
  }

  public Mapping mapping(String what, String... keys) {
    throw null;
  }

  public Map<String, SectionValue> named(String what) {
    throw null;
  }

  public List<SectionValue> list(String what) {
    throw null;
  }

  public String text() {
    throw null;
  }

  public double number(String what) {
    throw null;
  }

  public Object plain() {
    throw null;
  }

  public void error(String message) {
    throw null;
  }
}
