package dev.quell.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.quell.media.metadata.StillTags;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Keeps the fuzzer's first inputs valid, and its findings fixed. */
class FuzzedParserTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(FuzzedParser.class)
  void theSeedIsValidAndSpoiltCopiesAreAtWorstRefused(FuzzedParser parser) throws IOException {
    byte[] seed = parser.seed();
    assertThat(parser.parse(seed, folder.resolve("in"))).isTrue();
    Random random = new Random(parser.name().hashCode());
    for (int trial = 0; trial < 30; trial++) {
      byte[] spoilt =
          Arrays.copyOf(seed, trial % 3 == 0 ? 1 + random.nextInt(seed.length) : seed.length);
      spoilt[random.nextInt(spoilt.length)] = (byte) random.nextInt();
      assertThatCode(() -> parser.parse(spoilt, folder.resolve("in"))).doesNotThrowAnyException();
    }
  }

  @Test
  void onlyTheFirstOfRepeatedExifPointersIsFollowed() {
    String pointers = "0002" + "876900040000000100000026" + "876900040000000100000034" + "00000000";
    String first = "0001" + "013b00020000000441414100";
    String second = "0001" + "829800020000000442424200";
    byte[] tiff = HexFormat.of().parseHex("4d4d002a00000008" + pointers + first + second);

    byte[] exif = StillTags.of(ByteBuffer.wrap(tiff)).exif().orElseThrow();

    assertThat(new String(exif, ISO_8859_1)).contains("AAA").doesNotContain("BBB");
  }
}
