package dev.quell.scan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.quell.image.Stamp;
import dev.quell.scan.core.Code;
import dev.quell.scan.core.Payload;
import dev.quell.scan.core.Point;
import dev.quell.support.Text;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Base64;

/** A code as one line of JSON, which no terminal acts on. */
public final class CodeJson {
  private static final JsonFactory JSON = new JsonFactory();

  private CodeJson() {}

  /** A JSON object, from which a parser gets the text back exactly. */
  public static String line(String source, Code code, Stamp stamp) {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(line)) {
      json.writeStartObject();
      json.writeStringField("source", source);
      json.writeStringField("text", code.text());
      json.writeStringField("format", code.format().name());
      json.writeNumberField("frame", stamp.index());
      json.writeNumberField(
          "time_s", BigDecimal.valueOf(stamp.seconds()).setScale(3, RoundingMode.HALF_EVEN));
      json.writeArrayFieldStart("corners");
      for (Point corner : code.corners()) {
        json.writeArray(new long[] {Math.round(corner.x()), Math.round(corner.y())}, 0, 2);
      }
      json.writeEndArray();
      Payload payload = code.payload();
      json.writeStringField("bytes", Base64.getEncoder().encodeToString(payload.bytes()));
      json.writeStringField("symbology_identifier", payload.identifier());
      if (!payload.addOn().isEmpty()) {
        json.writeStringField("add_on", payload.addOn());
      }
      json.writeEndObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    // JSON leaves some control characters bare, and their escapes here are JSON's own.
    return Text.printable(line.toString());
  }
}
