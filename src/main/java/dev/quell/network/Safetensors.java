package dev.quell.network;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Named tensors in the safetensors format: the length of a JSON header, the header, and then the
 * values. It reads 16-bit and 32-bit floats, and only from Quell's own resources.
 */
public final class Safetensors {
  /** Values in row-major order. */
  @SuppressWarnings("ArrayRecordComponent") // Nothing compares tensors.
  public record Tensor(List<Integer> shape, float[] values) {}

  private final Map<String, Tensor> tensors = new HashMap<>();

  private Safetensors(byte[] file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int headerLength = (int) bytes.getLong();
    try (JsonParser header = new JsonFactory().createParser(file, Long.BYTES, headerLength)) {
      header.nextToken();
      while (header.nextToken() == JsonToken.FIELD_NAME) {
        tensors.put(header.currentName(), readTensor(header, bytes, Long.BYTES + headerLength));
      }
    }
  }

  /** Reads a resource that lies beside a class. */
  public static Safetensors load(Class<?> owner, String name) {
    try (InputStream file = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      return new Safetensors(file.readAllBytes());
    } catch (IOException damaged) {
      throw new UncheckedIOException(damaged);
    }
  }

  boolean has(String name) {
    return tensors.containsKey(name);
  }

  public Tensor get(String name) {
    return Objects.requireNonNull(tensors.get(name), name);
  }

  private static Tensor readTensor(JsonParser header, ByteBuffer bytes, int start)
      throws IOException {
    boolean half = false;
    List<Integer> shape = new ArrayList<>();
    List<Integer> range = new ArrayList<>();
    while (header.nextToken() != JsonToken.END_OBJECT) {
      if (header.hasToken(JsonToken.VALUE_STRING)) {
        half = header.getText().equals("F16");
      } else if (header.hasToken(JsonToken.VALUE_NUMBER_INT)) {
        String array = header.getParsingContext().getParent().getCurrentName();
        (array.equals("shape") ? shape : range).add(header.getIntValue());
      }
    }
    float[] values = new float[(range.get(1) - range.get(0)) / (half ? 2 : 4)];
    bytes.position(start + range.get(0));
    for (int i = 0; i < values.length; i++) {
      values[i] = half ? fromHalf(bytes.getShort()) : bytes.getFloat();
    }
    return new Tensor(shape, values);
  }

  /** The bits, moved to a float's places, are the value but for the two exponents' biases. */
  private static float fromHalf(short bits) {
    return Float.intBitsToFloat((bits & 0x8000) << 16 | (bits & 0x7fff) << 13) * 0x1p112f;
  }
}
