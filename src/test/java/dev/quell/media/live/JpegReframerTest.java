package dev.quell.media.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quell.media.ffmpeg.DemuxRequest.Pipe;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class JpegReframerTest {
  /** A segment that holds a thumbnail, then a scan with a stuffed byte, a restart and fill. */
  private static final String OPEN_ENDED =
      "\377\330\377\341\0\10\377\330\377\333\377\331\377\332\0\2a\377\0b\377\320c\377";

  private static final String PICTURE = OPEN_ENDED + "\377\331";

  @Property(seed = "7", tries = 200)
  void whateverLiesBetweenPicturesIsDropped(
      @ForAll @Size(max = 5) List<@Chars({'-', '\r', '\n', '\0', '7', '\377', '\331'}) String> gaps,
      @ForAll @IntRange(min = 1, max = 40) int bytesPerRead) {
    String sent = gaps.stream().map(gap -> gap + PICTURE).collect(Collectors.joining());
    assertThat(reframed(sent + "--end--", bytesPerRead))
        .isEqualTo(part(PICTURE).repeat(gaps.size()));
  }

  @Test
  void aPictureWithNoEndMarkerDoesNotSwallowTheNext() {
    assertThat(reframed(OPEN_ENDED + "\0" + PICTURE, 9))
        .isEqualTo(part(OPEN_ENDED + "\0") + part(PICTURE));
  }

  @Test
  void aPictureIsGivenOutWithoutWaitingForMore() {
    ByteBuffer sent = ISO_8859_1.encode(PICTURE + "x");
    new JpegReframer(pipe(sent, 1)).read(ByteBuffer.allocate(1));
    assertThat(sent.remaining()).isOne();
  }

  private static String part(String picture) {
    return "\r\n--frame\r\nContent-Type: image/jpeg\r\nContent-Length: "
        + picture.length()
        + "\r\n\r\n"
        + picture;
  }

  private static String reframed(String sent, int bytesPerRead) {
    Pipe reframer = new JpegReframer(pipe(ISO_8859_1.encode(sent), bytesPerRead));
    StringBuilder all = new StringBuilder();
    ByteBuffer some = ByteBuffer.allocate(bytesPerRead);
    while (reframer.read(some.clear()) > 0) {
      all.append(ISO_8859_1.decode(some.flip()));
    }
    return all.toString();
  }

  private static Pipe pipe(ByteBuffer sent, int bytesPerRead) {
    return new Pipe() {
      @Override
      public int read(ByteBuffer target) {
        int count = Math.min(bytesPerRead, sent.remaining());
        for (int i = 0; i < count; i++) {
          target.put(sent.get());
        }
        return count == 0 ? -1 : count;
      }

      @Override
      public void close() {}
    };
  }
}
