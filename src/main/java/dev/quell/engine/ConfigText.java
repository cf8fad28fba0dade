package dev.quell.engine;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import dev.quell.support.QuellException;
import dev.quell.support.Text;
import dev.quell.support.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a config file as editors save it and people type it. No setting spans lines, so each line
 * goes to the TOML parser by itself: that is how an entry knows its line, which Jackson forgets.
 */
final class ConfigText {
  private static final int MAX_BYTES = 1 << 20;

  /** A value that is not quoted, not an array and not a table: {@code best}, {@code .5}. */
  private static final Pattern BARE_VALUE =
      Pattern.compile("([^=#\\[]++=)\\s*+([^\"'\\[{#\\\\]++)(?:#.*)?", Pattern.DOTALL);

  private static final Pattern TABLE =
      Pattern.compile("\\[\\s*+[\"']?([\\w-]++)[\"']?\\s*+]\\s*+(?:#.*)?", Pattern.DOTALL);

  /**
   * One setting.
   *
   * @param key in lower case; {@code table.name} if it is in a table
   */
  record Entry(String key, String value, int line) {}

  private ConfigText() {}

  static List<Entry> read(Path file) {
    TomlFactory toml = new TomlFactory();
    List<Entry> entries = new ArrayList<>();
    Map<String, Integer> seen = new HashMap<>();
    String table = "";
    int number = 0;
    for (String raw : decode(bytesOf(file)).lines().toList()) {
      number++;
      String line = tidy(raw);
      Matcher header = TABLE.matcher(line);
      try {
        if (header.matches()) {
          table = tableNamed(header.group(1)) + ".";
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          for (Entry entry : parse(toml, table, line, number)) {
            Integer earlier = seen.put(entry.key(), number);
            if (earlier != null) {
              throw new UsageException(entry.key() + " is already set on line " + earlier);
            }
            entries.add(entry);
          }
        }
      } catch (UsageException wrong) {
        throw new UsageException(file + ", line " + number + ": " + wrong.getMessage());
      }
    }
    return entries;
  }

  private static String tableNamed(String typed) {
    String name = spelled(typed);
    List<String> tables = new ArrayList<>(Methods.names());
    tables.addAll(List.of(SensorSettings.TABLE, SettingsFile.ENCODER_TABLE));
    if (!tables.contains(name)) {
      throw new UsageException("unknown table [" + typed + "]: " + Text.suggestion(name, tables));
    }
    return name;
  }

  /** FFmpeg tells a hyphen from an underscore, so the encoder's options keep theirs. */
  private static String spelled(String key) {
    String lower = key.toLowerCase(Locale.ROOT);
    String hyphened = lower.replace('_', '-');
    String table = SettingsFile.ENCODER_TABLE + ".";
    return hyphened.startsWith(table) ? table + lower.substring(table.length()) : hyphened;
  }

  private static List<Entry> parse(TomlFactory toml, String table, String line, int number) {
    Matcher bare = BARE_VALUE.matcher(line);
    String quoted =
        bare.matches() ? bare.group(1) + "'" + number(bare.group(2).strip()) + "'" : line;
    List<Entry> entries = new ArrayList<>();
    try (JsonParser parser = toml.createParser(quoted)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_ARRAY) {
          throw new UsageException("a setting takes one value, not a list");
        }
        if (token.isScalarValue()) {
          String path = parser.getParsingContext().pathAsPointer().toString().substring(1);
          entries.add(new Entry(spelled(table + path.replace('/', '.')), parser.getText(), number));
        }
      }
    } catch (JsonProcessingException malformed) {
      throw notASetting(line);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    if (entries.isEmpty()) {
      throw notASetting(line);
    }
    return entries;
  }

  /** TOML lets underscores group a number's digits. */
  private static String number(String value) {
    return value.matches("[-+\\d._]+") ? value.replace("_", "") : value;
  }

  private static UsageException notASetting(String line) {
    String start = line.length() > 40 ? line.substring(0, 40) + "..." : line;
    return new UsageException("expected name = value or [method], not '" + start + "'");
  }

  /** Undoes what word processors and web pages do to pasted text. */
  private static String tidy(String line) {
    return line.replaceAll("[\\uFEFF\\u200B\\u001A]", "")
        .replaceAll("\\h", " ")
        .replaceAll("[\\u201C\\u201D\\u201E]", "\"")
        .replaceAll("[\\u2018\\u2019]", "'")
        .strip();
  }

  /** Bytes of another code page are harmless in a comment, and make any name or value unknown. */
  private static String decode(byte[] bytes) {
    return new String(bytes, charsetOf(bytes));
  }

  /** A file starts with a byte-order mark or with ASCII, so its zero bytes show the encoding. */
  private static Charset charsetOf(byte[] b) {
    if (b.length >= 4 && b[0] == 0 && b[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (b.length >= 4 && b[2] == 0 && b[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (b.length >= 2 && (b[0] == 0 || (b[0] == (byte) 0xFE && b[1] == (byte) 0xFF))) {
      return StandardCharsets.UTF_16BE;
    }
    if (b.length >= 2 && (b[1] == 0 || (b[0] == (byte) 0xFF && b[1] == (byte) 0xFE))) {
      return StandardCharsets.UTF_16LE;
    }
    return StandardCharsets.UTF_8;
  }

  private static byte[] bytesOf(Path file) {
    try (InputStream stream = Files.newInputStream(file)) {
      byte[] bytes = stream.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new UsageException(file + " is not a config file: it is over 1 MB");
      }
      return bytes;
    } catch (NoSuchFileException missing) {
      throw new QuellException("cannot read config " + file + ": no such file", missing);
    } catch (AccessDeniedException denied) {
      throw new QuellException("cannot read config " + file + ": permission denied", denied);
    } catch (IOException failed) {
      throw new QuellException("cannot read config " + file + ": " + failed.getMessage(), failed);
    }
  }
}
