package dev.quell.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_DVD_NAV;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_ATTACHMENT;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_DATA;
import static org.bytedeco.ffmpeg.global.avutil.av_get_media_type_string;

import dev.quell.support.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avformat.AVStream;

/** What to call a container's tracks in a message. */
public final class TrackNames {
  private TrackNames() {}

  /** For example, {@code audio track 2 (ac3, deu)}. */
  public static String of(AVStream stream) {
    AVCodecParameters codec = stream.codecpar();
    if (Demuxer.isCover(stream)) {
      return "the cover art";
    }
    if (codec.codec_type() == AVMEDIA_TYPE_ATTACHMENT) {
      return "the attachment " + Text.printable(Av.tag(stream.metadata(), "filename"));
    }
    String kind =
        codec.codec_type() < 0 ? "unknown" : Av.text(av_get_media_type_string(codec.codec_type()));
    String codecName =
        codec.codec_id() == AV_CODEC_ID_NONE
            ? fourCharacters(codec.codec_tag())
            : Av.codecName(codec.codec_id());
    String language = Av.tag(stream.metadata(), "language");
    String detail =
        language.isEmpty() || language.equals("und") ? codecName : codecName + ", " + language;
    return kind + " track " + stream.index() + " (" + Text.printable(detail) + ")";
  }

  /** The tracks besides the video, but for those that only restate chapters or a timecode. */
  public static List<AVStream> others(Demuxer demuxer) {
    int video = demuxer.video().index();
    return demuxer.streams().stream()
        .filter(stream -> stream.index() != video && !restates(stream))
        .toList();
  }

  public static String fourCharacters(int tag) {
    byte[] characters =
        ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN).putInt(tag).array();
    return tag == 0 ? "unknown" : new String(characters, StandardCharsets.ISO_8859_1);
  }

  private static boolean restates(AVStream stream) {
    AVCodecParameters codec = stream.codecpar();
    return codec.codec_type() == AVMEDIA_TYPE_DATA
        && (Set.of("tmcd", "text").contains(fourCharacters(codec.codec_tag()))
            || codec.codec_id() == AV_CODEC_ID_DVD_NAV);
  }
}
