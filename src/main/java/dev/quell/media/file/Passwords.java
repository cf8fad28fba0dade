package dev.quell.media.file;

import dev.quell.support.Text;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the secrets in a URL. Where it cannot be sure, it hides too much. */
public final class Passwords {
  private static final String AFTER_SCHEME = "://";

  /** Some cameras take these in the path, so they count wherever they stand. */
  private static final Pattern SECRET_VALUE =
      Pattern.compile(
          "(?i)(?:pas|pw|psw|secret|token|key|auth|sig|credential|streamid)[\\w-]{0,20}=([^&]+)");

  private static final Pattern HOST_THEN_PATH = Pattern.compile("[^:@/?#]*[/?#].*", Pattern.DOTALL);

  /** A user and password before a host, in an address whose scheme is mistyped or left out. */
  private static final Pattern LOOSE_USER_INFO =
      Pattern.compile("(?:^|[/\\\\=])([\\w.-]+:[^/\\\\].*)@(?:[\\w.-]+[:/]|[\\d.]+$)");

  /** An RTMP server knows a sender by the end of its path, after the application's name. */
  private static final Pattern STREAM_KEY =
      Pattern.compile("(?is)(rtmp[a-z]*://(?:[^/]*@)?[^/]*/(?:[^/?]+/(?=.))?)(.+)");

  private Passwords() {}

  /**
   * What hides the secrets of a command line in any text that quotes them, or nothing if it has
   * none. A secret is known by the at sign after it or the name before it: hiding a password such
   * as "video" wherever it stands would give it away.
   */
  public static Optional<UnaryOperator<String>> maskFor(List<String> words) {
    Map<String, String> shown =
        new TreeMap<>(
            Comparator.comparingInt(String::length)
                .reversed()
                .thenComparing(Comparator.naturalOrder()));
    for (String word : words) {
      int scheme = word.indexOf(AFTER_SCHEME);
      Matcher loose = LOOSE_USER_INFO.matcher(word);
      String user =
          scheme >= 0
              ? userInfo(word.substring(scheme + AFTER_SCHEME.length()))
              : loose.find() ? loose.group(1) : "";
      if (!user.isEmpty()) {
        spellings(user).forEach(text -> shown.put(text + "@", "***@"));
        // An option that takes a list or a setting quotes only what comes before such a mark.
        for (int cut = user.indexOf(':') + 1; cut > 0 && cut < user.length(); cut++) {
          if (".,=".indexOf(user.charAt(cut)) >= 0) {
            shown.put("/" + user.substring(0, cut), "/***");
          }
        }
      }
      Matcher stream = STREAM_KEY.matcher(word.strip());
      if (stream.find()) {
        // What stands before the key, from the host on, shows whatever else is hidden.
        String before = stream.group(1).replaceFirst("(?s).*(://|@)", "");
        spellings(stream.group(2)).forEach(text -> shown.put(before + text, before + "***"));
      }
      if (word.contains(":/") || !user.isEmpty()) {
        for (Matcher value = SECRET_VALUE.matcher(word); value.find(); ) {
          String key = word.substring(value.start(), value.start(1));
          spellings(value.group(1)).forEach(text -> shown.put(key + text, key + "***"));
        }
      }
    }
    if (shown.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        text -> {
          String masked = text;
          for (Map.Entry<String, String> secret : shown.entrySet()) {
            masked = masked.replace(secret.getKey(), secret.getValue());
          }
          return masked;
        });
  }

  /** A secret as it was typed, and as a path or a message for a terminal would change it. */
  private static Stream<String> spellings(String secret) {
    String inPath = secret.replaceAll("/+", "/").replaceFirst("(?<=.)/$", "");
    return Stream.of(secret, inPath, inPath.replace('/', '\\'))
        .flatMap(text -> Stream.of(text, Text.printable(text)));
  }

  /** What a user typed, fit to be shown or stored. Anything but a URL comes back as it is. */
  public static String hide(String typed) {
    int scheme = typed.indexOf(AFTER_SCHEME);
    if (scheme < 0) {
      return typed;
    }
    BitSet secret = new BitSet();
    int start = scheme + AFTER_SCHEME.length();
    secret.set(start, start + userInfo(typed.substring(start)).length());
    for (Matcher value = SECRET_VALUE.matcher(typed); value.find(); ) {
      secret.set(value.start(1), value.end(1));
    }
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < typed.length(); i++) {
      if (!secret.get(i)) {
        shown.append(typed.charAt(i));
      } else if (!secret.get(i - 1)) {
        shown.append("***");
      }
    }
    return shown.toString();
  }

  /** As {@link #hide}, for an address that is sent to. */
  public static String hideWithStreamKey(String typed) {
    return STREAM_KEY.matcher(hide(typed)).replaceFirst("$1***");
  }

  /**
   * The URL for FFmpeg, which would end the host's part at a password's slash or question mark, and
   * then look up the user's name as a host and send it the rest.
   */
  public static String escape(String url) {
    int start = url.indexOf(AFTER_SCHEME) + AFTER_SCHEME.length();
    String user = userInfo(url.substring(start));
    if (user.matches("([^/?#]*@)?(\\[[^\\]]*\\]|[^:/?#]*):\\d+[/?#].*|[^/?#]*@[^/?#]*/.*")) {
      // Read as written, it is a whole address whose path has an at sign.
      return url;
    }
    return url.substring(0, start)
        + user.replace("/", "%2F").replace("?", "%3F").replace("#", "%23")
        + url.substring(start + user.length());
  }

  /** People paste passwords unescaped, so this runs to the last at sign. */
  private static String userInfo(String afterScheme) {
    String before = afterScheme.substring(0, Math.max(0, afterScheme.lastIndexOf('@')));
    return HOST_THEN_PATH.matcher(before).matches() ? "" : before;
  }
}
