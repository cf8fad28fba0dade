package dev.quell.noise;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.quell.support.QuellException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A noise profile as versioned JSON. Every released version must stay readable. */
public final class ProfileFile {
  private static final String FORMAT = "quell-noise-profile";
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 1 << 20;
  private static final int SPECTRUM_LENGTH = PlaneNoise.FREQUENCIES * PlaneNoise.FREQUENCIES;
  private static final double LARGEST_VALUE = 1e12;

  private ProfileFile() {}

  public static String render(NoiseProfile profile) {
    ObjectNode root =
        new ObjectMapper().createObjectNode().put("format", FORMAT).put("version", VERSION);
    ArrayNode planes = root.putArray("planes");
    for (PlaneNoise noise : profile.planes()) {
      ObjectNode plane = planes.addObject().put("sigma", noise.sigma());
      ArrayNode variances = plane.putArray("variance_by_level");
      for (int level = 0; level < PlaneNoise.LEVELS; level++) {
        variances.add(noise.levelVariance(level));
      }
      ArrayNode spectrum = plane.putArray("spectrum");
      for (int k = 0; k < SPECTRUM_LENGTH; k++) {
        spectrum.add(noise.spectrum(k));
      }
      for (int scale = 1; scale < PlaneNoise.SCALES; scale++) {
        ArrayNode smaller = plane.putArray(spectrumName(scale));
        for (int k = 0; k < SPECTRUM_LENGTH; k++) {
          smaller.add(noise.spectrum(scale, k));
        }
      }
    }
    return root.toPrettyString() + "\n";
  }

  /** Reads a profile in any Unicode encoding, with or without a byte-order mark. */
  public static NoiseProfile read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new QuellException(file + " is not a noise profile: it is over 1 MB");
      }
      return parse(
          new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(bytes),
          file);
    } catch (NoSuchFileException missing) {
      throw new QuellException("the noise profile " + file + " does not exist", missing);
    } catch (AccessDeniedException denied) {
      throw new QuellException("no permission to read the noise profile " + file, denied);
    } catch (JacksonException | CharConversionException malformed) {
      throw damaged(file, "it is not whole JSON");
    } catch (IOException unreadable) {
      throw new QuellException(
          "cannot read the noise profile " + file + ": " + unreadable.getMessage(), unreadable);
    }
  }

  private static NoiseProfile parse(JsonNode root, Path file) {
    if (!FORMAT.equals(root.path("format").asText())) {
      throw new QuellException(
          file + " is damaged or is not a noise profile; 'quell analyze IN --save FILE' makes one");
    }
    JsonNode version = root.path("version");
    if (!version.isNumber() || version.asDouble() < 1) {
      throw damaged(file, "it has no version");
    }
    if (version.asDouble() > VERSION) {
      throw new QuellException(
          "the noise profile "
              + file
              + " is from a later version of Quell (format "
              + version
              + "; this one reads up to "
              + VERSION
              + "): upgrade, or save it again");
    }
    JsonNode planes = root.path("planes");
    if (!planes.isArray() || (planes.size() != 1 && planes.size() != 3)) {
      throw damaged(file, "it needs one plane or three");
    }
    List<PlaneNoise> result = new ArrayList<>();
    for (JsonNode plane : planes) {
      result.add(
          new PlaneNoise(
              number(plane.path("sigma"), "sigma", file),
              numbers(plane, "variance_by_level", PlaneNoise.LEVELS, file),
              spectra(plane, file)));
    }
    return new NoiseProfile(result);
  }

  /** The smaller scales are optional, and a reader that does not know them loses only blotches. */
  private static List<float[]> spectra(JsonNode plane, Path file) {
    List<float[]> spectra = new ArrayList<>();
    do {
      spectra.add(numbers(plane, spectrumName(spectra.size()), SPECTRUM_LENGTH, file));
    } while (spectra.size() < PlaneNoise.SCALES && plane.has(spectrumName(spectra.size())));
    return spectra;
  }

  private static String spectrumName(int scale) {
    return List.of("spectrum", "spectrum_half", "spectrum_quarter", "spectrum_eighth").get(scale);
  }

  private static float[] numbers(JsonNode plane, String name, int length, Path file) {
    JsonNode array = plane.path(name);
    if (!array.isArray() || array.size() != length) {
      throw damaged(file, name + " needs " + length + " numbers");
    }
    float[] values = new float[length];
    for (int n = 0; n < length; n++) {
      values[n] = number(array.get(n), name, file);
    }
    return values;
  }

  private static float number(JsonNode node, String name, Path file) {
    if (!node.isNumber() || node.asDouble() < 0 || node.asDouble() > LARGEST_VALUE) {
      throw damaged(file, name + " is missing, negative or too large");
    }
    return node.floatValue();
  }

  private static QuellException damaged(Path file, String why) {
    return new QuellException("the noise profile " + file + " is damaged: " + why);
  }
}
