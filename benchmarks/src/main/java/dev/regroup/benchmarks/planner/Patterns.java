package dev.regroup.benchmarks.planner;

import static dev.regroup.benchmarks.planner.Errands.each;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Formulas over the tasks t0, t1 and so on. The catalogue is that of Menghi et al., "Specification
 * Patterns for Robotic Missions" (IEEE TSE 2021). Its next instant is our next step, so X X. Its
 * wait needs a task to hold during a leg, which the contract refuses.
 */
final class Patterns {
  private Patterns() {}

  static Map<String, String> catalogue(int n) {
    String visit = each(n, "F t#", " & ");
    String patrol = each(n, "G F t#", " & ");
    String order = each(n - 1, "!t+ U t#", " & ");
    String orderedPatrol =
        "G " + sequence(n) + " & " + order + " & " + ring(n, "G(t+ -> X(!t+ U t#))");
    String fair = ring(n, "G(t# -> X(!t# W t+))");
    String thrice = "F(t# & X F(t# & X F t#))";
    Map<String, String> patterns = new LinkedHashMap<>();
    patterns.put("visit", visit);
    patterns.put("sequenced visit", sequence(n));
    patterns.put("ordered visit", sequence(n) + " & " + order);
    patterns.put(
        "strict ordered visit",
        sequence(n) + " & " + order + " & " + each(n - 1, "!t# U (t# & X(!t# U t+))", " & "));
    patterns.put("fair visit", visit + " & " + fair);
    patterns.put("patrol", patrol);
    patterns.put("sequenced patrol", "G " + sequence(n));
    patterns.put("ordered patrol", orderedPatrol);
    patterns.put(
        "strict ordered patrol",
        orderedPatrol + " & " + each(n - 1, "G(t# -> X(!t# U t+))", " & "));
    patterns.put("fair patrol", patrol + " & " + fair);
    patterns.put("past avoidance", visit + " & " + each(n - 1, "!t+ U t0", " & "));
    patterns.put("global avoidance", each(n - 1, "F t+", " & ") + " & G !t0");
    patterns.put("future avoidance", visit + " & " + each(n - 1, "G(t+ -> G !t#)", " & "));
    patterns.put("upper restricted avoidance", visit + " & " + each(n, "!" + thrice, " & "));
    patterns.put("lower restricted avoidance", each(n, thrice, " & "));
    patterns.put(
        "exact restricted avoidance", each(n, "!t# U (t# & X(!t# U (t# & X G !t#)))", " & "));
    patterns.put("instantaneous reaction", pairs(n, "F a & G(a -> b)"));
    patterns.put("delayed reaction", "F t0 & " + each(n - 1, "G(t# -> F t+)", " & "));
    patterns.put("prompt reaction", pairs(n, "F a & G(a -> X X b)"));
    patterns.put("bound reaction", pairs(n, "F a & G(a <-> b)"));
    patterns.put("bound delay", pairs(n, "F a & G(a <-> X X b)"));
    return patterns;
  }

  static Map<String, String> others(int n) {
    String gather = "(" + each(n - 1, "t+", " | ") + ")";
    Map<String, String> patterns = new LinkedHashMap<>();
    patterns.put(
        "gather and upload",
        each(n - 1, "G F t+", " & ") + " & G(%1$s -> X(!%1$s U t0))".formatted(gather));
    patterns.put("ring of responses", "F t0 & " + ring(n, "G(t# -> F t+)"));
    patterns.put("either list", "(" + pairs(n, "F a") + ") | (" + pairs(n, "F b") + ")");
    return patterns;
  }

  static String sequence(int n) {
    return IntStream.range(0, n).mapToObj(i -> "F(t" + i + " & ").collect(Collectors.joining())
        + "true"
        + ")".repeat(n);
  }

  private static String ring(int n, String pattern) {
    return each(n - 1, pattern, " & ")
        + " & "
        + pattern.replace("#", String.valueOf(n - 1)).replace("+", "0");
  }

  private static String pairs(int n, String pattern) {
    return IntStream.range(0, n / 2)
        .mapToObj(i -> pattern.replace("a", "t" + 2 * i).replace("b", "t" + (2 * i + 1)))
        .collect(Collectors.joining(" & "));
  }
}
