package dev.quell.media.file;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the secrets in a URL. Where it cannot be sure, it hides too much. */
public final class Passwords {
  private static final String AFTER_SCHEME = "://";

  /** Some cameras take these in the path, so they count wherever they stand. */
  private static final Pattern SECRET_VALUE =
      Pattern.compile(
          "(?i)(?:pas|pw|psw|secret|token|key|auth|sig|credential|streamid)[\\w-]{0,20}=([^&]+)");

  private static final Pattern HOST_THEN_PATH = Pattern.compile("[^:@/?#]*[/?#].*", Pattern.DOTALL);

  private Passwords() {}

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
