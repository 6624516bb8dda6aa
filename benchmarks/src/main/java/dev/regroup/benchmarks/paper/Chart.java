package dev.regroup.benchmarks.paper;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A line chart as SVG. Lines differ in their dashes as well as their colour. */
final class Chart {
  private static final int LEFT = 60;
  private static final int RIGHT = 440;
  private static final int TOP = 62;
  private static final int BOTTOM = 270;
  private static final List<String> STYLES =
      List.of(
          "stroke='#0b62a4'",
          "stroke='#c2510a' stroke-dasharray='7 4'",
          "stroke='#2f7d32' stroke-dasharray='2 3'");

  private final String title;
  private final String across;
  private final String up;
  private final int[] xs;
  private final boolean logarithmic;
  private final Map<String, double[]> lines = new LinkedHashMap<>();

  Chart(String title, String across, String up, int[] xs, boolean logarithmic) {
    this.title = title;
    this.across = across;
    this.up = up;
    this.xs = xs.clone();
    this.logarithmic = logarithmic;
  }

  Chart add(String name, IntToDoubleFunction measure) {
    lines.put(name, Arrays.stream(xs).mapToDouble(measure).toArray());
    return this;
  }

  void write(Path file) throws IOException {
    double[] ticks = ticks();
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' width='460' height='320' font-family='sans-serif' font-size='12'>\n");
    svg.append("<rect width='460' height='320' fill='#fff'/>\n");
    svg.append(text(LEFT, 20, "font-weight='bold' font-size='13'", title));
    svg.append(text((LEFT + RIGHT) / 2.0, 308, "text-anchor='middle'", across));
    svg.append(text(-(TOP + BOTTOM) / 2.0, 16, "text-anchor='middle' transform='rotate(-90)'", up));
    for (double tick : ticks) {
      svg.append(line("stroke='#ddd'", point(LEFT, y(tick, ticks)) + point(RIGHT, y(tick, ticks))));
      svg.append(text(LEFT - 6, y(tick, ticks) + 4, "text-anchor='end'", number(tick)));
    }
    Arrays.stream(xs)
        .forEach(
            x -> svg.append(text(x(x), BOTTOM + 18, "text-anchor='middle'", String.valueOf(x))));
    int index = 0;
    for (var series : lines.entrySet()) {
      String style = STYLES.get(index) + " stroke-width='2'";
      int key = LEFT + 140 * index++;
      svg.append(line(style, point(key, 40) + point(key + 22, 40)))
          .append(text(key + 27, 44, "", series.getKey()));
      svg.append(
          line(
              style,
              IntStream.range(0, xs.length)
                  .mapToObj(i -> point(x(xs[i]), y(series.getValue()[i], ticks)))
                  .collect(Collectors.joining())));
      System.out.println(
          title
              + ", "
              + series.getKey()
              + ": "
              + Arrays.stream(series.getValue()).mapToObj(Chart::number).toList());
    }
    Files.writeString(file, svg.append("</svg>\n"));
  }

  private double[] ticks() {
    var range = lines.values().stream().flatMapToDouble(Arrays::stream).summaryStatistics();
    if (logarithmic) {
      int lowest = (int) Math.floor(Math.log10(range.getMin()));
      return IntStream.rangeClosed(lowest, (int) Math.ceil(Math.log10(range.getMax())))
          .mapToDouble(power -> Math.pow(10, power))
          .toArray();
    }
    double decade = Math.pow(10, Math.floor(Math.log10(range.getMax() / 6)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(factor -> factor * decade)
            .filter(size -> 6 * size >= range.getMax())
            .findFirst()
            .orElseThrow();
    return IntStream.rangeClosed(0, (int) Math.ceil(range.getMax() / step))
        .mapToDouble(i -> i * step)
        .toArray();
  }

  private double x(double value) {
    return LEFT + (RIGHT - LEFT) * (value - xs[0]) / (xs[xs.length - 1] - xs[0]);
  }

  private double y(double value, double[] ticks) {
    double top = ticks[ticks.length - 1];
    double share =
        logarithmic ? Math.log(value / ticks[0]) / Math.log(top / ticks[0]) : value / top;
    return BOTTOM - (BOTTOM - TOP) * share;
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private static String point(double x, double y) {
    return String.format(Locale.ROOT, "%.1f,%.1f ", x, y);
  }

  private static String line(String style, String points) {
    return "<polyline fill='none' " + style + " points='" + points.trim() + "'/>\n";
  }

  private static String text(double x, double y, String style, String content) {
    return String.format(
        Locale.ROOT, "<text x='%.1f' y='%.1f' %s>%s</text>%n", x, y, style, content);
  }
}
