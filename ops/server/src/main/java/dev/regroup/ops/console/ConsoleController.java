package dev.regroup.ops.console;

import dev.regroup.ops.access.Needs;
import dev.regroup.ops.access.Permission;
import dev.regroup.ops.http.Problem;
import dev.regroup.text.PlainText;
import io.micronaut.context.annotation.Requires;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The console's files. They hold no data, so they need no token. */
@Controller("/")
@Requires(property = "regroup.services.console", value = "true")
@ExecuteOn(TaskExecutors.BLOCKING)
@Needs(Permission.NONE)
final class ConsoleController {
  /**
   * Nothing inline and nothing from elsewhere. Trusted Types shut every way from text to markup.
   */
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'; trusted-types 'none'";

  private static final Pattern FILE = Pattern.compile("(?:[a-z]+/)?[a-z-]+\\.([a-z]+)");
  private static final Map<String, String> TYPES =
      Map.of("js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  @Get(produces = MediaType.ALL)
  HttpResponse<byte[]> page() throws IOException {
    return serve("index.html", MediaType.TEXT_HTML);
  }

  @Get(value = "/console/{+file}", produces = MediaType.ALL)
  HttpResponse<byte[]> file(String file) throws IOException {
    Matcher name = FILE.matcher(file);
    String type = name.matches() ? TYPES.get(name.group(1)) : null;
    if (type == null) {
      throw missing(file);
    }
    return serve(file, type);
  }

  private static HttpResponse<byte[]> serve(String file, String type) throws IOException {
    try (InputStream in = ConsoleController.class.getResourceAsStream("/console/" + file)) {
      if (in == null) {
        throw missing(file);
      }
      return HttpResponse.ok(in.readAllBytes())
          .contentType(type + "; charset=utf-8")
          .header("Content-Security-Policy", POLICY);
    }
  }

  private static Problem missing(String file) {
    return Problem.notFound("the console has no file " + PlainText.quoted(file));
  }
}
